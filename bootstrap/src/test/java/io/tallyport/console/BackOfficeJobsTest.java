package io.tallyport.console;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.awaitility.Awaitility.await;

import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.FilePayload;
import com.microsoft.playwright.options.Media;
import com.microsoft.playwright.options.SelectOption;
import io.tallyport.support.Api;
import io.tallyport.web.console.Format;
import java.io.IOException;
import java.time.YearMonth;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.assertj.core.api.Assertions;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Setting up rules and keeping the books, from the overview of the demo ledger, by clicking and typing alone. */
class BackOfficeJobsTest extends InBrowser {
    private final YearMonth month = YearMonth.now(ZoneOffset.UTC);

    @BeforeEach
    void enter() {
        enterTheDemo();
    }

    @Test
    void rentIsSetUpChangedAndARefusedMonthIsRetried() {
        api.post("/accounts", "{'id':'customers:tara','asset':'USD','name':'Tara'}")
                .is(201);
        section("Schedules");
        press("New schedule");
        Map.of(
                        "id",
                        "rent",
                        "from",
                        "Tara",
                        "to",
                        "Florist",
                        "amount",
                        "900",
                        "start",
                        month.minusMonths(1).atDay(1).toString(),
                        "at",
                        "23:59")
                .forEach(this::fill);
        page.getByLabel("How often").selectOption("P1M-last");
        fits("schedule-new");
        press("Review");
        List.of(
                        "900.00 USD",
                        month.atEndOfMonth() + " 23:59",
                        month.plusMonths(1).atEndOfMonth().toString())
                .forEach(this::sees);
        assertThat(page.locator(".notice.warning")).containsText("past");
        fits("schedule-review");
        api.get("/schedules/rent").is(404);
        press("Change it");
        press("Review");
        press("Save the schedule");
        await().until(() -> api.get("/schedules/rent").text("attention").equals("true"));

        section("Overview");
        press("The schedule rent did not pay its last run");
        sees("Tara has 0.00 USD available");
        press("Change the amount");
        fill("amount", "950");
        press("Save");
        sees("950.00 USD");
        fits("schedule-refused");
        api.move("/accounts/customers:tara/deposits", "{'amount':'1000'}").is(201);
        press("Retry");
        sees("900.00 USD");
        press("Pay it now");
        sees("See the payment");
        doesNotSee("Needs attention");
        assertThat(page.locator("#runs button")).hasCount(0);
        Assertions.assertThat(api.balance("customers:tara")).isEqualTo("100.00");
    }

    @Test
    void aTemplateIsWrittenAndTriedAndANewVersionNamesWhatItWouldBreak() {
        section("Templates");
        press("New template");
        Map.of(
                        "id",
                        "tip",
                        "from",
                        "world:USD",
                        "to",
                        "sellers:{shop}",
                        "amount",
                        "{amount}",
                        "percent",
                        "10",
                        "feeTo",
                        "platform:fees")
                .forEach(this::fill);
        press("Check");
        Map.of("param.shop", "bakery", "param.amount", "5").forEach(this::fill);
        press("Try");
        assertThat(page.locator("#trial td.number")).hasText(new String[] {"4.50 USD", "0.50 USD"});
        fits("template-tried");
        press("Save as version 1");
        sees("10%, to platform:fees");

        section("Templates");
        press("membership");
        press("Try it, or change it");
        press("Edit as JSON");
        page.getByLabel("The transfer, as JSON").fill("{\"from\": ");
        press("Check");
        sees("must be one JSON object");
        page.getByLabel("The transfer, as JSON")
                .fill(Api.leg("customers:{member}", "sellers:bookshop", "{fee}").replace('\'', '"'));
        press("Check");
        assertThat(page.locator(".notice.warning"))
                .containsText(Pattern.compile("1 live schedule would be refused.*book-club"));
        fits("template-breaks");
        Assertions.assertThat(api.get("/templates/membership").text("version")).isEqualTo("1");
    }

    private String figure(String row) {
        return page.locator("#" + row + " td").first().innerText();
    }

    @Test
    void theBooksAreOfOneAssetInSectionsBesideThePeriodBefore() throws IOException {
        section("Balance sheet");
        assertThat(page.locator(".books .section")).hasText(new String[] {"Assets", "Liabilities", "Equity"});
        assertThat(page.locator(".books thead"))
                .containsText(Format.words(month.minusMonths(1).atEndOfMonth()));
        Assertions.assertThat(figure("total-assets")).isEqualTo(figure("total-liabilities-and-equity"));
        Stream.of("EUR", "Amara")
                .forEach(text -> assertThat(page.locator(".books")).not().containsText(text));
        fits("balance-sheet");
        Assertions.assertThat(download("Download CSV"))
                .contains(
                        "Liabilities,Customers' wallets,customers:,",
                        "Total assets,," + figure("total-assets").replace(",", ""));
        press("Customers' wallets");
        assertThat(page.locator(".detail").first()).containsText("Amara's wallet");
        fits("balance-sheet-open");

        section("Income statement");
        press("Last month");
        assertThat(page.locator(".books thead .number"))
                .containsText(Stream.of(1, 2)
                        .map(ago -> DateTimeFormatter.ofPattern("MMMM uuuu", Locale.ENGLISH)
                                .format(month.minusMonths(ago)))
                        .toArray(String[]::new));
        String range = "?from=" + month.minusMonths(1).atDay(1) + "T00:00:00Z&to=" + month.atDay(1) + "T00:00:00Z";
        Assertions.assertThat(api.get("/income-statement" + range).body())
                .contains("\"net\":\"" + figure("net-income").replace('−', '-') + "\"");
        Assertions.assertThat(download("Download CSV")).contains("Income,Commission,platform:,", "Net income");
        fits("income-statement");
        page.emulateMedia(new Page.EmulateMediaOptions().setMedia(Media.PRINT));
        shoot("income-statement-printed");
        Assertions.assertThat(page.locator("body").innerText())
                .contains("Income statement", "Total expenses")
                .doesNotContain("Tallyport", "Download");
    }

    @Test
    void eachFigureOfTheOverviewLinksToItsLineOfTheBooks() {
        assertThat(page.locator(".sums a")).hasCount(9);
        fits("overview");
        for (int i = 0; i < 9; i++) {
            String[] shown = page.locator(".sums a").nth(i).innerText().split(" ");
            page.locator(".sums a").nth(i).click();
            assertThat(page.locator("tr:target td").first()).hasText(shown[0]);
            assertThat(page.locator(".books thead")).containsText("In " + shown[1]);
            page.goBack();
        }
    }

    private void choose(int day, String row) {
        press("Upload a statement");
        page.locator("[name=file]")
                .setInputFiles(new FilePayload(
                        "export.csv",
                        "text/csv",
                        ("Wann;Weg;Her;Wozu\n" + month.minusMonths(1).atDay(day) + ";" + row + "\n").getBytes(UTF_8)));
    }

    @Test
    void aBanksOddTableIsMappedOnce() {
        page.getByText("bank lines of Outside world").click();
        choose(1, "12,34;;Porto");
        sees("Porto");
        Map.of("Wann", "Booking date", "Weg", "Money out", "Her", "Money in", "Wozu", "Description")
                .forEach((column, field) ->
                        page.getByLabel("Read " + column + " as").selectOption(new SelectOption().setLabel(field)));
        press("Preview");
        sees("−12.34 USD");
        fits("bank-columns");
        press("Add the statement");
        sees("Lines added: 1");

        choose(2, "5,67;;Stempel");
        sees("read as you chose before");
        press("Preview");
        sees("−5.67 USD");
        press("Add the statement");
        assertThat(page.locator("#lines")).containsText("Stempel");
    }
}
