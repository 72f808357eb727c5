package io.tallyport.console;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;

import com.microsoft.playwright.Page;
import com.microsoft.playwright.assertions.LocatorAssertions;
import com.microsoft.playwright.options.Media;
import java.io.IOException;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.assertj.core.api.Assertions;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Answering a customer, from the overview of the demo ledger, by clicking and typing alone. */
class CustomerJobsTest extends InBrowser {
    private final LocalDate yesterday = LocalDate.now(ZoneOffset.UTC).minusDays(1);

    @BeforeEach
    void enter() {
        enterTheDemo();
    }

    private String written(String pattern) {
        return DateTimeFormatter.ofPattern(pattern, Locale.ENGLISH).format(yesterday);
    }

    @Test
    void aPaymentIsFoundByWhatTheCustomerSays() {
        for (String said : List.of(
                "45.67 USD",
                "45.67 " + written("MMM d"),
                "45.67 yesterday",
                "lena 40-50",
                "lena >45 " + written("d MMMM uuuu"),
                "lena " + written("dd/MM/uuuu"))) {
            search(said);
            if (page.locator("#question").count() > 0) {
                press(written("d MMMM uuuu"));
            }
            assertThat(page.locator(".payments .number:has-text('45.67 USD')").first())
                    .isVisible();
        }
        search("lena 45.67 EUR yesterday zebra");
        sees("No payment matches");
        assertThat(page.locator("#understood li")).containsText(new String[] {
            "lena is a word", "is an amount of 45.67 EUR", written("d MMMM uuuu"), "zebra is a word"
        });
        search(">100");
        Assertions.assertThat(page.locator(".payments tbody .number").allInnerTexts())
                .isNotEmpty()
                .allMatch(paid -> Double.parseDouble(paid.replaceAll("[^0-9.]", "")) > 100);
        search("45.67 USD yesterday");
        fits("found");

        search("03/04/2025");
        fits("question");
        press("4 March 2025");
        sees("2025-03-04 is 4 March 2025");
    }

    @Test
    void everyListHasNamesBesideIdsAndAnAssetBesideEachAmount() {
        for (String list :
                List.of("Overview", "Transfers", "Accounts", "Holds", "Orders", "Attempts", "Trial balance")) {
            section(list);
            assertThat(page.locator("main table").last())
                    .containsText(
                            Pattern.compile("[A-Z][a-z]+'s wallet\\s+\\(?customers:[a-z]+"),
                            new LocatorAssertions.ContainsTextOptions().setUseInnerText(true));
            Assertions.assertThat(page.locator("main table")
                            .last()
                            .locator("td.number:visible")
                            .allInnerTexts())
                    .as(list)
                    .filteredOn(text -> !text.isBlank())
                    .isNotEmpty()
                    .allMatch(
                            amount -> amount.strip().matches("[−+]?[0-9,]+(\\.[0-9]{2} (USD|EUR)| JPY| item:[a-z]+)"));
            fits("list-" + list.toLowerCase(Locale.ROOT).replace(' ', '-'));
        }
    }

    @Test
    void aChargeIsOneRowOfTheStatementWithItsPartsAndThatPrints() throws IOException {
        search("lena");
        press("Lena's wallet");
        assertThat(page.locator(".payment:has-text('−18.07') tr")).containsText(new String[] {
            "−18.07 USD", "Bakery sellers:bakery −17.25 USD", "Platform fees platform:fees −0.82 USD"
        });
        Assertions.assertThat(download("Download CSV")).contains(",-18.07,", "Bakery -17.25, Platform fees -0.82");
        fits("statement");

        page.evaluate("() => { window.print = () => { document.title = 'Printed'; }; }");
        press("Print");
        assertThat(page).hasTitle("Printed");
        page.emulateMedia(new Page.EmulateMediaOptions().setMedia(Media.PRINT));
        shoot("statement-printed");
        Assertions.assertThat(page.locator("body").innerText())
                .contains("Lena's wallet", "Opening balance", "−18.07", "Closing balance")
                .doesNotContain("Tallyport", "Freeze", "Download", "Available");
    }

    @Test
    void failuresAreFilteredByDateAccountAmountAndReason() {
        press("An account was frozen.");
        fill("account", "Gus");
        fill("amount", "15-25");
        fill("first", yesterday.toString());
        press("Search");
        assertThat(page.locator("tbody tr")).containsText(new Pattern[] {
            Pattern.compile("Gus's wallet is frozen.*Ben's wallet.*20.00 USD", Pattern.DOTALL)
        });
        fits("failures");
        for (Map.Entry<String, String> narrower : Map.of(
                        "amount", "20 EUR", "last", yesterday.toString(), "account", "Amara")
                .entrySet()) {
            String before =
                    page.locator("main [name=" + narrower.getKey() + "]").inputValue();
            fill(narrower.getKey(), narrower.getValue());
            press("Search");
            sees("No attempts match");
            fill(narrower.getKey(), before);
        }
        page.getByLabel("Reason").selectOption("out_of_stock");
        press("Search");
        sees("No attempts match");
    }
}
