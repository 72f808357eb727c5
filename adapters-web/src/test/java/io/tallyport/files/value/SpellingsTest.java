package io.tallyport.files.value;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tallyport.domain.money.AssetCode;
import java.math.BigDecimal;
import java.time.LocalDateTime;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SpellingsTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            1,234.50      | 1234.50
            1.234,50      | 1234.50
            1 234,5       | 1234.5
            1'234.50      | 1234.50
            12,34,567.00  | 1234567.00
            1.234.567     | 1234567
            0.125         | 0.125
            .5            | 0.5
            $1,234.50     | 1234.50
            12,50 €       | 12.50
            USD 12.50     | 12.50
            (12.50)       | -12.50
            -$12.50       | -12.50
            1.23450E+03   | 1234.50
            """)
    void anAmountThatCanBeReadOnlyOneWayIsRead(String text, String expected) {
        WrittenAmount amount = WrittenAmount.of(text);
        assertThat(amount.value(amount.provenMark())).isEqualTo(new BigDecimal(expected));
    }

    @ParameterizedTest
    @ValueSource(strings = {"1e500", "12,34.50", "1.2.3", "NaN", "12%", "1,23", "--1x"})
    void whatIsNoAmountWithADecimalPointIsRejected(String text) {
        assertThatThrownBy(() -> WrittenAmount.of(text).value('.')).hasMessageContaining("is not an amount");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            2024-03-05               | 2024-03-05T00:00
            2024/3/5 14:30           | 2024-03-05T14:30
            20240305                 | 2024-03-05T00:00
            05.03.2024               | 2024-03-05T00:00
            25/03/24                 | 2024-03-25T00:00
            3/25/2024 12:05:09 AM    | 2024-03-25T00:05:09
            5-Mar-24                 | 2024-03-05T00:00
            Tuesday, March 5, 2024   | 2024-03-05T00:00
            5th March 2024 2:30 pm   | 2024-03-05T14:30
            """)
    void theUsualDatesAreRead(String text, String expected) {
        WrittenDate date = WrittenDate.of(text);
        assertThat(date.local(date.provenDayFirst())).isEqualTo(LocalDateTime.parse(expected));
    }

    @Test
    void aCurrencySignMustSuitTheAccount() {
        WrittenAmount.of("$5").requireCurrency(new AssetCode("CAD"));
        assertThatThrownBy(() -> WrittenAmount.of("$5").requireCurrency(new AssetCode("EUR")))
                .hasMessageContaining("is marked $, but its account holds EUR");
        assertThatThrownBy(() -> WrittenAmount.of("5 DR").requireCurrency(new AssetCode("USD")))
                .hasMessageContaining("is marked DR");
    }
}
