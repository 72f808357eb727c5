package io.tallyport.web.console.search;

import static org.assertj.core.api.Assertions.assertThat;

import io.tallyport.application.search.Search;
import io.tallyport.web.console.AmountWords;
import io.tallyport.web.console.Form;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SearchTextTest {
    private static final LocalDate TODAY = LocalDate.parse("2026-12-24");

    private static SearchText read(String text) {
        return new SearchText(
                text,
                TODAY,
                words -> AmountWords.read(
                        words, code -> List.of("USD", "usd", "EUR").contains(code)));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            45.67 USD                | an amount of 45.67 USD
            usd 1,200                | an amount of 1200 USD
            45,67EUR                 | an amount of 45.67 EUR
            $45.67 dec 23            | an amount of 45.67; 23 December 2026
            23rd Dec 2025 45.67      | 23 December 2025; an amount of 45.67
            December 25              | 25 December 2025
            dec 23, 2024             | 23 December 2024
            feb 29                   | 29 February 2024
            23/12/2026               | 23 December 2026
            12/23/26                 | 23 December 2026
            23.12.2026               | 23 December 2026
            5/5                      | 5 May 2026
            23.12                    | an amount of 23.12
            on yesterday             | 23 December 2026
            last month               | November 2026
            march 2026               | March 2026
            2026-03-01..2026-03-15   | 1 March 2026; 15 March 2026 or earlier
            since dec 1              | 1 December 2026 or later
            40-50                    | an amount from 40 to 50
            40 to 50 usd             | an amount from 40 to 50 USD
            >100                     | an amount above 100
            under 20                 | an amount below 20
            45 top up                | an amount of 45; a word of a name or a description; a word of a name or a description
            31/02/2026               | no day of the calendar, so it is looked for as text
            """)
    void eachWordIsSaidBack(String text, String meanings) {
        assertThat(read(text).understood).map(SearchText.Understood::meaning).containsExactly(meanings.split("; "));
        assertThat(read(text).question).isEmpty();
    }

    @Test
    void aDateThatCouldBeEitherIsAskedAbout() {
        assertThat(read("ana 03/04/2026 rent").question)
                .map(SearchText.Choice::text)
                .containsExactly("ana 2026-04-03 rent", "ana 2026-03-04 rent");
        assertThat(read("12 dec 23").question)
                .map(SearchText.Choice::text)
                .containsExactly("2026-12-12 23", "12 2026-12-23");
    }

    @Test
    void aMonthAloneMayBeAName() {
        assertThat(read("june").search(new Form(Map.of(), ZoneOffset.UTC), null).words())
                .containsExactly("june");
        assertThat(read("june").hints).containsExactly(new SearchText.Choice("June 2026", "2026-06"));
    }

    @Test
    void daysAreThoseOfThePersonsZone() {
        Search search = read("2026-03-01 to 2026-03-15").search(new Form(Map.of(), ZoneId.of("Asia/Tokyo")), null);
        assertThat(Arrays.asList(search.from(), search.to()))
                .containsExactly(Instant.parse("2026-02-28T15:00:00Z"), Instant.parse("2026-03-15T15:00:00Z"));
    }
}
