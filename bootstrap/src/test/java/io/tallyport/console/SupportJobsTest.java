package io.tallyport.console;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Locator;
import java.io.IOException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** What support comes for, from the overview of the demo ledger and with no id known beforehand. */
class SupportJobsTest extends InBrowser {
    @BeforeEach
    void enter() {
        enterTheDemo();
    }

    private Locator rows() {
        return page.locator(".payments tbody tr");
    }

    @Test
    void oneBoxFindsAPaymentByAnythingKnownOfIt() {
        search("Amara");
        assertThat(rows().first()).containsText("customers:amara");
        search("Amara's wallet");
        assertThat(rows().first()).containsText("customers:amara");
        fits("search");

        String today = LocalDate.now(ZoneOffset.UTC).toString();
        String days = LocalDate.now(ZoneOffset.UTC).minusDays(1) + " to " + today;
        for (String text :
                List.of("noor FLORIST", "noor 49.90", "florist 49,90 " + days, "demo-flowers", "noor@example.com")) {
            search(text);
            assertThat(rows().filter(new Locator.FilterOptions().setHasText("Purchase at the florist")))
                    .hasCount(1);
        }

        search("demo-flowers");
        rows().locator("a").first().click();
        search(page.locator("main code").first().textContent());
        sees("Legs");
        search("nothing of the kind");
        sees("No payment matches");
    }

    @Test
    void aListShowsWhatWasPaidOrTheChosenAccountsPart() throws IOException {
        search("demo-flowers");
        assertThat(rows().locator(".number")).hasText("49.90 USD");

        fill("account", "Platform fees");
        press("Search");

        assertThat(rows().locator(".number")).hasText("+1.75 USD");
        assertThat(download("Download CSV")).contains("49.90,USD,1.75");
    }

    @Test
    void aPurchaseWithAFeeIsRefundedProRataThenByLegThenWholly() {
        api.move("/accounts/customers:ivo/deposits", "{'amount':'1200'}").is(201);
        api.move(
                        "/transfers",
                        "{'template':'sale','params':{'buyer':'ivo','shop':'bookshop','amount':'1200','at':'"
                                + Instant.now() + "'}}")
                .is(201);
        search("ivo bookshop 1,200.00");
        rows().locator("a").first().click();
        press("Refund");
        fill("amount", "1,000.00");
        fits("transfer");
        press("Review the refund");
        sees("970.75 USD");
        sees("29.25 USD");
        fits("confirm");
        press("Send the refund");
        sees("The money has moved");
        page.reload();

        search("ivo bookshop 1200");
        assertThat(rows().locator(".wide .badge")).hasText("Part refunded");
        rows().locator("a").first().click();
        press("Refund");
        fill("leg1", "6");
        press("Review the refund");
        assertThat(page.getByRole(com.microsoft.playwright.options.AriaRole.ALERT))
                .containsText("5.85");
        fill("leg1", "5.85");
        press("Review the refund");
        press("Send the refund");

        page.locator("dd a").click();
        press("Refund");
        press("Review the refund");
        sees("194.15 USD");
        press("Send the refund");
        search("ivo bookshop 1200");
        assertThat(rows().locator(".wide .badge")).hasText("Refunded");
    }

    @Test
    void aFailedPaymentSaysWhoToWhomHowMuchAndWhy() {
        section("Attempts");
        fill("account", "Gus");
        page.locator("[name=outcome]").selectOption("refused");
        press("Search");
        Locator row = page.locator("tbody tr").first();
        assertThat(row)
                .containsText(Pattern.compile("is frozen.*customers:gus.*customers:ben.*20.*demo", Pattern.DOTALL));
        fits("attempts");

        row.locator("a:has-text('Gus'):visible").first().click();
        sees("Froze the account");

        section("Attempts");
        fill("key", "demo-flowers");
        press("Search");
        assertThat(page.locator("tbody .number")).hasText("49.90 USD");
    }

    @Test
    void aReviewShowsAFrozenPayerOrAWrongCurrencyBeforeAnythingIsSent() {
        String before = api.get("").text("sequence");
        press("New transfer");
        Map.of("from", "Gus", "to", "Ben's wallet", "amount", "1").forEach(this::fill);
        press("Review");
        sees("is frozen");
        fill("from", "treasury:eur");
        press("Review");
        sees("EUR");
        fill("amount", "1,200");
        press("Review");
        sees("ambiguous");
        fits("pay");

        assertThat(api.get("").text("sequence")).isNotEmpty().isEqualTo(before);
    }

    @Test
    void aHoldIsPlacedAdjustedCapturedAndReleased() {
        api.move("/accounts/customers:june/deposits", "{'amount':'100'}").is(201);
        section("Holds");
        press("New hold");
        Map.of("from", "June", "to", "Florist", "amount", "60", "description", "Wedding")
                .forEach(this::fill);
        fits("hold-new");
        press("Review");
        press("Place the hold");
        fill("total", "80");
        press("Review the adjustment");
        press("Adjust the hold");
        fill("amount", "25");
        page.locator("[name=keep]").check();
        press("Review the capture");
        sees("55.00 USD");
        press("Capture the money");
        sees("Captures");
        page.reload();
        fits("hold");
        assertThat(api.account("customers:june").text("held")).isEqualTo("55.00");

        press("Review the release");
        press("Release the hold");

        assertThat(page.locator("#history tbody tr"))
                .containsText(new String[] {"Released", "to a total of 80", "Placed"});
        assertThat(api.account("customers:june").text("held")).isEqualTo("0.00");
    }

    @Test
    void anAccountIsFrozenLimitedLabelledAndClosedByANamedPerson() {
        String key = node.api()
                .post("/v1/keys", "{'name':'Support desk','role':'write'}")
                .is(201)
                .text("key");
        api.post("/accounts", "{'id':'customers:omar','asset':'USD','name':'Omar'}")
                .is(201);
        signInAs(key);
        go("");
        search("omar");
        press("Omar");

        press("Freeze");
        fill("reason", "Card reported stolen");
        fits("account-status");
        press("Freeze the account");
        press("Spending limits");
        fill("most", "1,200.00");
        press("Set the limit");
        sees("Out: at most");
        page.reload();
        assertThat(api.account("customers:omar").each("limits", "amount")).containsExactly("1200.00");
        press("Labels");
        Map.of("label", "phone", "value", "555 0100").forEach(this::fill);
        press("Set the label");
        sees("555 0100");
        fits("account");
        press("Erase");
        doesNotSee("555 0100");
        press("Close");
        press("Close the account");

        assertThat(page.locator("#history tbody tr:has-text('Support desk')")).containsText(new String[] {
            "Closed the account",
            "Erased the label phone",
            "Set the label phone",
            "Changed its limits",
            "Reason: Card reported stolen"
        });
        assertThat(api.account("customers:omar").text("status")).isEqualTo("closed");
    }
}
