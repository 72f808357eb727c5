package io.tallyport.console;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.microsoft.playwright.assertions.PlaywrightAssertions;
import com.microsoft.playwright.options.FilePayload;
import io.tallyport.support.Api;
import io.tallyport.support.Postgres;
import java.io.IOException;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The main flows in real Chromium. */
class ConsoleBrowserTest extends InBrowser {
    private static final String MARKUP = "<img src=x onerror=alert(1)> & <b>Co</b>";

    @Test
    void anAccountIsOpenedPaidRefundedLimitedAndFrozen() throws IOException {
        api.open("alice", "100");
        go("/accounts");
        press("Open an account");
        Map.of("id", "bob", "asset", "usd", "name", MARKUP).forEach(this::fill);
        press("Open account");
        sees(MARKUP);

        go("/pay");
        page.locator("[name=to]").pressSequentially("bo");
        PlaywrightAssertions.assertThat(page.locator("#to-matches option")).hasAttribute("value", "bob");
        Map.of("from", "alice", "to", "bob", "amount", "500", "description", MARKUP)
                .forEach(this::fill);
        press("Review");
        sees("Account alice has 100.00 USD available, and 500.00 is required.");
        shoot("refusal");
        fill("amount", "40");
        press("Review");
        sees("Confirm the transfer");
        shoot("confirm");
        page.locator("button:text-is('Send the money')").dblclick();
        sees("The money has moved.");
        page.reload();
        assertThat(api.balance("bob")).isEqualTo("40.00");

        press("Refund");
        fill("amount", "15");
        shoot("transfer");
        press("Review the refund");
        press("Send the refund");
        sees("Refund of");
        go("/accounts/bob");
        assertThat(download("Download CSV")).contains("-15.00,25.00,USD");
        press("Name and limits");
        fill("maxBalance", "30");
        press("Save");
        press("Freeze");
        fill("reason", MARKUP);
        press("Freeze the account");
        sees("Unfreeze");
        assertThat(Stream.of("balance", "maxBalance", "status", "name").map(api.account("bob")::text))
                .containsExactly("25.00", "30.00", "frozen", MARKUP);
    }

    @Test
    void aFileIsPreviewedAndImported() {
        api.open("alice", "0");
        go("/imports");
        page.locator("[name=file]")
                .setInputFiles(new FilePayload(
                        "march.csv",
                        "text/csv",
                        "from;to;amount\nworld:USD;alice;1.200\nalice;nobody;5\n".getBytes(UTF_8)));
        press("Preview");
        sees("is ambiguous");
        page.locator("[name=decimal]").selectOption("comma");
        press("Preview");
        sees("1200.00 USD");
        shoot("import-preview");
        assertThat(api.balance("alice")).isEqualTo("0.00");
        press("Import");
        sees("There is no account nobody.");
        shoot("import-done");
        assertThat(api.balance("alice")).isEqualTo("1200.00");

        api.open("nobody", "0");
        press("Retry these rows");
        await().until(() -> api.balance("nobody").equals("5.00"));
    }

    @Test
    void anotherSystemsColumnsAreMappedBesideTheirValues() {
        api.open("alice", "0");
        go("/imports");
        page.locator("[name=file]").setInputFiles(new FilePayload("payments.csv", "text/csv", """
                Payments for March
                Ref,Booked,Gross,Status,Description,Note
                p1,2026-03-01,10.50,Paid,internal,<b>Pro plan</b>
                p2,2026-03-02,ten,Failed,internal,Basic plan
                p3,2026-03-03,,Failed,internal,Basic plan
                """.getBytes(UTF_8)));
        sees("10.50 · ten");
        Map.of("Ref", "key", "Gross", "amount", "Description", "", "Note", "description")
                .forEach((column, field) ->
                        page.getByLabel("Read " + column + " as").selectOption(field));
        page.getByText("Values that the file lacks").click();
        fill("value.from", "world:USD");
        fill("value.to", "alice");
        press("Preview");
        sees("must not be empty");
        shoot("import-faults");

        page.getByLabel("Only rows where Status is").fill("Paid");
        press("Preview");
        sees("Booked looks like a date");
        page.getByLabel("Read Booked as").selectOption("date");
        press("Preview");
        sees("1 will post");
        shoot("import-mapping");
        press("Import");

        sees("Import of transfers");
        await().until(() -> api.balance("alice").equals("10.50"));
        assertThat(Stream.of("description", "effectiveAt")
                        .map(field -> api.get("/transfers?idempotencyKey=p1").text("data/0/" + field)))
                .containsExactly("<b>Pro plan</b>", "2026-03-01T00:00:00Z");
    }

    @Test
    void anAdminManagesKeysAndWebhooks() {
        go("/webhooks");
        fill("url", "http://127.0.0.1:" + Postgres.freePort() + "/");
        press("Add webhook");
        sees("whsec_");
        page.reload();
        doesNotSee("whsec_");
        assertThat(api.get("/webhooks").each("data", "id")).hasSize(1);
        fits("webhooks");
        press("Delete");
        sees("No webhooks yet");

        page.navigate("/keys");
        fill("name", "Key for " + ledger);
        press("Create key");
        Api holder = api.withKey(page.locator("#secret").textContent());
        holder.get("/accounts").is(200);
        fits("keys");
        page.reload();
        PlaywrightAssertions.assertThat(page.locator("tr:has-text('" + ledger + "')"))
                .hasCount(1);
        page.locator("tr:has-text('" + ledger + "') button").click();
        await().until(() -> holder.get("/accounts").status() == 401);
    }

    @Test
    void everyPageShowsTheDemoAndFitsAPhone() {
        go("");
        sees("This ledger is empty.");
        shoot("empty");
        enterTheDemo();
        Map<String, String> pages = Map.of(
                "",
                "USD today",
                "/accounts",
                "customers:amara",
                "/accounts/customers:amara",
                "Open holds",
                "/transfers",
                "Next page",
                "/holds",
                "customers:ben",
                "/items",
                "Sourdough",
                "/orders",
                "USD",
                "/attempts",
                "is frozen",
                "/trial-balance",
                "Total",
                "/verification",
                "The books are intact.");
        pages.forEach((path, text) -> {
            go(path);
            sees(text);
            PlaywrightAssertions.assertThat(page.locator(".chart canvas"))
                    .hasCount(path.isEmpty() || path.contains(":") ? 1 : 0);
            fits("page" + path.replaceAll("\\W", "-"));
        });
    }

    @Test
    void theSystemsDarkModeIsFollowed() {
        enterTheDemo();
        String colour = "getComputedStyle(document.body).backgroundColor";
        assertThat(page.evaluate(colour)).isEqualTo("rgb(245, 247, 249)");

        page.emulateMedia(new com.microsoft.playwright.Page.EmulateMediaOptions()
                .setColorScheme(com.microsoft.playwright.options.ColorScheme.DARK));
        page.reload();

        assertThat(page.evaluate(colour)).isEqualTo("rgb(15, 22, 31)");
        shoot("dark");
    }

    @Test
    void signingInReturnsToTheLinkThatWasOpened() {
        page.context().clearCookies();
        page.navigate("/ledgers/" + ledger + "/transfers?q=a%20%26%20b%7Bc%7D");
        page.getByLabel("API key").fill(Api.ADMIN_KEY);
        press("Sign in");

        PlaywrightAssertions.assertThat(page.locator("main [name=q]")).hasValue("a & b{c}");
    }
}
