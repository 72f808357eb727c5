package io.tallyport.console;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;

import io.tallyport.support.Api;
import java.util.List;
import java.util.regex.Pattern;
import org.assertj.core.api.Assertions;
import org.junit.jupiter.api.Test;

/** Two people and a policy, in the browser. */
class ApprovalJobsTest extends InBrowser {
    @Test
    void aClerkWithAPolicyAsksForARefundAndAnAdminApprovesIt() {
        api.post("/accounts", "{'id':'ana','asset':'USD','name':'Ana Silva','unlimitedOverdraft':true}")
                .is(201);
        api.open("shop", "0");
        String paid = api.transfer("ana", "shop", "800").id();
        section("Policies");
        press("New policy");
        fill("id", ledger.value());
        List.of("accounts:read", "transfers:read", "reversals:write", "approvals:read")
                .forEach(scope -> page.getByLabel(scope).check());
        page.getByLabel("The most in one request").fill("500 usd");
        fits("policy-new");
        press("Create the policy");
        sees("Up to 500 USD");
        section("API keys");
        fill("name", "Support desk");
        page.getByLabel("Role").selectOption("write");
        page.getByLabel("Policy").selectOption(ledger.value());
        fill("expires", "2099-12-31");
        press("Create key");
        fits("keys");

        signInAs(page.locator("#secret").textContent());
        go("");
        assertThat(page.locator("nav a"))
                .hasText(new String[] {"Overview", "Transfers", "Accounts", "Attempts", "Approvals", "Assets"});
        doesNotSee("New transfer");
        search(paid);
        press("Refund");
        press("Review the refund");
        sees("more than you may move alone");
        press("Ask for approval");
        sees("No money has moved yet");
        press("See the request");
        sees("approved by someone else");
        assertThat(page.locator("main button")).hasCount(0);

        signInAs(Api.ADMIN_KEY);
        api.transfer("shop", "world:USD", "1").is(201);
        go("");
        press("Requests are waiting for approval");
        sees("If it is approved now, it moves nothing");
        api.transfer("world:USD", "shop", "1").is(201);
        page.reload();
        List.of("Refund: 800.00 USD", "Support desk", "What it would do now", "Ana Silva")
                .forEach(this::sees);
        fits("approvals");
        press("Approve");
        press("See the payment");
        assertThat(page.locator("dl"))
                .containsText(Pattern.compile("Asked by\\s*Support desk\\s*Approved by\\s*Admin key"));
        Assertions.assertThat(api.balance("ana")).isEqualTo("0.00");

        section("Policies");
        page.navigate("/policies/" + ledger);
        assertThat(page.getByLabel("reversals:write")).isChecked();
        press("Delete");
        sees("is in use");
        page.getByLabel("Requests a second").fill("40");
        press("Save");
        Assertions.assertThat(node.api().get("/v1/policies/" + ledger).body())
                .contains("reversals:write", "\"USD\":\"500\"", ":40")
                .doesNotContain("payers");
    }

    @Test
    void anAdminReopensAMonthAndNobodyElseIsOfferedTo() {
        String closing = api.post("/period-closings", "{'through':'2025-12-31T23:59:00Z'}")
                .id();
        signInAs(api.underPolicy("write", "").key());
        go("/closings/" + closing);
        doesNotSee("Reopen this period");
        signInAs(Api.ADMIN_KEY);
        go("");
        section("Closings");
        press("2025-12-31 23:59");
        press("Reopen this period");
        fill("reason", "Wrong year");
        press("Reopen");
        sees("Reason: Wrong year");
        fits("reopened");
        section("Closings");
        sees("Nothing is closed yet");
    }
}
