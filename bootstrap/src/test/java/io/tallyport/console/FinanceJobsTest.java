package io.tallyport.console;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.options.FilePayload;
import java.io.IOException;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** What finance comes for, from the overview of the demo ledger. */
class FinanceJobsTest extends InBrowser {
    @BeforeEach
    void enter() {
        enterTheDemo();
    }

    @Test
    void lastMonthsStatementComesInTheChosenZoneWithCounterparties() throws IOException {
        ZoneId tokyo = ZoneId.of("Asia/Tokyo");
        ZonedDateTime start = YearMonth.now(tokyo).minusMonths(1).atDay(1).atStartOfDay(tokyo);
        api.move(
                        "/transfers",
                        "{'from':'world:USD','to':'sellers:bakery','amount':'7.77','description':'Just in','effectiveAt':'"
                                + start.plusMinutes(5).toInstant() + "'}")
                .is(201);
        page.getByText("Times are in UTC").click();
        page.locator("[name=zone]").selectOption(tokyo.getId());
        fits("zone");
        press("Save");
        sees("Overview");

        search("bakery");
        press("Bakery");
        press("Last month");

        assertThat(page.locator("tr:has-text('Just in')")).containsText(start.toLocalDate() + " 00:05");
        sees("'s wallet");
        assertThat(download("Download CSV")).contains(start.toLocalDate() + "T00:05:00+09:00", "'s wallet");
        search("just in");
        sees(start.toLocalDate() + " 00:05");
    }

    @Test
    void theChartIsEditedAndTheBooksFollow() throws IOException {

        section("Chart of accounts");
        fill("prefix", "treasury:jpy");
        page.locator("[name=type]").selectOption("liability");
        press("Save the line");
        page.locator("tr:has-text('treasury:jpy') a").click();
        fill("name", "Owed in yen");
        press("Save the line");
        sees("Owed in yen");
        fits("chart");
        section("Balance sheet");
        page.getByLabel("Asset").selectOption("JPY");
        press("Show");
        assertThat(page.locator("#total-liabilities")).containsText("1,800,000");
        section("Trial balance");
        assertThat(download("Download CSV")).contains("treasury:eur,25000.00,EUR", "Total,0.00,USD");
    }

    @Test
    void everyListIsDownloadedAsItIsFiltered() throws IOException {
        section("Accounts");
        fill("prefix", "sellers:");
        press("Search");
        assertThat(download("Download CSV").lines()).hasSize(5);
        for (Map.Entry<String, String> list : Map.of(
                        "Holds",
                        "Seat reservation",
                        "Attempts",
                        "is frozen",
                        "Orders",
                        "customers:",
                        "Items",
                        "Sourdough",
                        "Transfers",
                        "Opening balance")
                .entrySet()) {
            section(list.getKey());
            assertThat(download("Download CSV")).contains(list.getValue());
        }
    }

    @Test
    void aStatementIsUploadedItsLinesAreMatchedAndAFeeIsPosted() {
        page.getByText("bank lines of Outside world").click();
        page.locator("#lines tr:has-text('BULK PAYMENT') input").check();
        press("Match what is ticked");
        assertThat(page.locator(".notice.error")).isVisible();
        page.locator("#lines tr:has-text('BULK PAYMENT') input").check();
        page.locator("#entries tr:has-text('Weekly payout') input").all().forEach(Locator::check);
        assertThat(page.locator("output"))
                .hasText(Pattern.compile("Ticked: (−[0-9.]+) at the bank, \\1 in the ledger."));
        fits("reconciliation");
        press("Match what is ticked");
        doesNotSee("BULK PAYMENT");

        press("Upload a statement");
        page.locator("[name=file]")
                .setInputFiles(new FilePayload(
                        "bank.csv",
                        "text/csv",
                        ("Date,Amount,Description\n" + LocalDate.now(ZoneOffset.UTC) + ",-3.21,<b>WIRE FEE</b>\n")
                                .getBytes(UTF_8)));
        press("Preview");
        sees("Lines in the file: 1");
        fits("bank-preview");
        press("Add the statement");
        sees("Lines added: 1");
        page.locator("#lines tr:has-text('<b>WIRE FEE</b>') a").click();
        fill("account", "costs:bank");
        fits("bank-line");
        press("Review");
        sees("3.21 USD");
        press("Post the line");

        assertThat(page.locator("#matches tbody tr").first()).containsText("Posted by");
        doesNotSee("WIRE FEE");
        assertThat(api.balance("costs:bank")).isEqualTo("-3.21");
    }

    @Test
    void aMonthIsClosedAndSeenToBe() throws IOException {
        YearMonth month = YearMonth.now(ZoneOffset.UTC).minusMonths(3);
        section("Closings");
        page.locator("[name=month]").selectOption(month.toString());
        press("Review the closing");
        sees("Only an administrator can reopen it");
        press("Close the books");
        sees("closed through");
        page.reload();
        sees("closed through " + month.atEndOfMonth() + " 23:59");
        fits("closings");

        page.locator("tbody a").click();
        sees("Balances at the closing");
        fits("closing");
        assertThat(download("Download CSV")).contains("treasury:eur,25000.00,EUR");
        api.move("/accounts/customers:ben/deposits", "{'amount':'1','effectiveAt':'" + month.atDay(9) + "T00:00:00Z'}")
                .refused("period_closed");
    }
}
