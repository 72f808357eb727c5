package io.tallyport.files.bank;

import static org.assertj.core.api.Assertions.assertThat;

import io.tallyport.domain.input.Rejection;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Follows the advice of each refusal and warning, as it is worded, and gets the same three lines. */
class AdviceTest {
    private static final Pattern OPTION = Pattern.compile(
            "(?<![\\w.])(headerRow|negative|dateOrder|decimal|bankAccount|(?:column|only)\\.\\w+)=(#?\\w*)");
    private static final List<String> LINES = List.of("2026-01-02 -12.50", "2026-01-03 200.00", "2026-01-04 -1.25");

    @TempDir
    private Path folder;

    /** The person who follows it knows their own bank, and so which of several choices is theirs. */
    @ParameterizedTest
    @CsvSource(delimiter = '!', textBlock = """
            2026-01-02,Shop,-12.50|2026-01-03,Pay,200.00|2026-01-04,Fee,-1.25 !
            Account 5|2026-01-02;Shop;-12,50|2026-01-03;Pay;200,00|2026-01-04;Fee;-1,25 !
            2026-01-02,-87.50,Shop,-12.50|2026-01-03,112.50,Pay,200.00|2026-01-04,111.25,Fee,-1.25 !
            2026-01-02,Shop,,12.50,87.50|2026-01-03,Pay,200.00,,287.50|2026-01-04,Fee,,1.25,286.25 !
            2026-01-02,100.00,-12.50|2026-01-03,87.50,200.00|2026-01-04,287.50,-1.25 !
            2026-01-02,Shop,-12.50,|2026-01-03,Pay,,200.00|2026-01-04,Fee,-1.25, !
            77,20260102,Shop,12.50,D|78,20260103,Pay,200.00,C|79,20260104,Fee,1.25,D !
            Siku;Maelezo;Kiasi|02.01.2026;Duka;-12,50|03.01.2026;Mshahara;200,00|04.01.2026;Ada;-1,25 !
            02/01/2026,Shop,-12.50|03/01/2026,Pay,200.00|04/01/2026,Fee,-1.25 ! dateOrder=dmy
            Date,Merchant Name,Amount|2026-01-02,Shop,12.50|2026-01-03,Thanks,-200|2026-01-04,Fee,1.25 !
            Date,Text,Amount,Balance|2026-01-02,Shop,12.50,87.50|2026-01-03,Pay,-200,287.50|2026-01-04,Fee,1.25,286.25 ! negative=swap
            Date,Text,Amount,Balance|2026-01-02,Shop,-12.50,112.50|2026-01-03,Pay,200,-87.50|2026-01-04,Fee,-1.25,-86.25 ! column.balance=
            Date,Amount,Way|2026-01-02,12.50,O|2026-01-03,200,I|2026-01-04,1.25,O ! debitMark=O
            Date,Amount,Sign|2026-01-02,12.50,T|2026-01-03,200,J|2026-01-04,1.25,T ! debitMark=T
            Date,Amount,Kind|2026-01-02,12.50,Debit|2026-01-03,200,Salary|2026-01-04,1.25,Fee ! debitMark=Debit,Fee
            Date,Amount,Currency|2026-01-02,-12.50,EUR|2026-01-02,5,USD|2026-01-03,200,EUR|2026-01-04,-1.25,EUR !
            Date,Amount,Sign|2026-01-02,-12.50,D|2026-01-03,200,C|2026-01-04,1.25,D ! negative=absolute
            """)
    void itGivesTheRightLines(String table, @Nullable String choice) {
        String file = table.replace('|', '\n');
        Map<String, String> options = new LinkedHashMap<>(Map.of("dryRun", "false"));
        for (String advice = adviceOn(file, options); !advice.isEmpty(); advice = adviceOn(file, options)) {
            assertThat(advice).doesNotContain("unbalanced=true");
            Map<String, String> before = Map.copyOf(options);
            if (choice != null && choice.startsWith("debitMark=") && advice.contains("debitMark=")) {
                assertThat(advice)
                        .contains(choice.substring("debitMark=".length()).split(","));
                options.put("debitMark", choice.substring("debitMark=".length()));
            }
            boolean chooses = choice != null && advice.contains(choice);
            OPTION.matcher(chooses ? choice : advice)
                    .results()
                    .forEach(option -> options.putIfAbsent(option.group(1), option.group(2)));
            assertThat(options).as(advice).isNotEqualTo(before);
        }
        assertThat(options).hasSizeGreaterThan(1);
        assertThat(Samples.read(folder, file, given(options)).stream().skip(1).map(line -> line.split("\\|")[0]))
                .isEqualTo(LINES);
    }

    private String adviceOn(String file, Map<String, String> options) {
        try {
            return Samples.warnings(folder, file, given(options)).stream()
                    .filter(warning -> warning.contains("money into the bank"))
                    .findFirst()
                    .orElse("");
        } catch (Rejection refusal) {
            return refusal.getMessage();
        }
    }

    private static String[] given(Map<String, String> options) {
        return options.entrySet().stream()
                .map(option -> option.getKey() + "=" + option.getValue())
                .toArray(String[]::new);
    }

    @Test
    void whereNothingShowsWhichWayMoneyGoesNoColumnIsNamedForIt() {
        assertThat(adviceOn("2026-01-02,Shop,,12.50\n2026-01-03,Pay,200.00,\n", Map.of()))
                .contains("headerRow=0", "whichever of #3 and #4 is money out")
                .doesNotContain("column.debit=");
        assertThat(adviceOn("2026-01-02,Shop,15.25,-10.00\n", Map.of()))
                .contains("#3, #4")
                .doesNotContain("column.amount=");
        assertThat(adviceOn("Date,Merchant Name,Amount\n2026-01-02,Shop,12.50\n", Map.of()))
                .contains("negative=swap")
                .doesNotContain("column.sign");
        assertThat(adviceOn(
                        "Date,Amount,Balance\n2026-01-02,1,9\n2026-01-03,2,11\n2026-01-04,4,7\n",
                        Map.of("dryRun", "false")))
                .contains("lack their signs")
                .doesNotContain("unbalanced=true");
    }
}
