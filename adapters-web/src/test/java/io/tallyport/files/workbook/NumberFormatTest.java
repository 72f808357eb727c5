package io.tallyport.files.workbook;

import static org.assertj.core.api.Assertions.assertThat;

import io.tallyport.domain.money.AssetCode;
import io.tallyport.files.value.Currencies;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NumberFormatTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            \\$0.00" USD"  | USD | true
            \\£0.00" USD"  | USD | false
            \\£0.00" USD"  | GBP | false
            \\£0.00;-\\£0.00 | GBP | true
            """)
    void aFormatWhoseSignAndCodeDisagreeSuitsNoAsset(String format, String asset, boolean suits) {
        assertThat(Currencies.suits(NumberFormat.of(164, format).currency(), new AssetCode(asset)))
                .isEqualTo(suits);
    }
}
