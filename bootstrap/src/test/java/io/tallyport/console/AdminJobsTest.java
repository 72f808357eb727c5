package io.tallyport.console;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.tallyport.support.Receiver;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** What an administrator comes for, from the overview of the demo ledger. */
class AdminJobsTest extends InBrowser {
    @BeforeEach
    void enter() {
        enterTheDemo();
    }

    @Test
    void anAssetIsDefined() {
        section("Assets");
        Map.of("code", "points", "scale", "3").forEach(this::fill);
        press("Define the asset");

        assertThat(page.locator("tr:has-text('POINTS') .number")).hasText("3");
        fits("assets");
    }

    @Test
    void templatesAndSchedulesAreReadAndOneIsPaused() {
        section("Templates");
        fits("templates");
        press("sale");
        sees("Purchase at the {shop}");
        fits("template");

        section("Schedules");
        sees("Every month");
        fits("schedules");
        await().until(() ->
                api.get("/schedules/cinema-club/runs").json().get("data").size() == 3);
        press("cinema-club");
        assertThat(page.locator("#runs tbody tr")).hasCount(3);
        press("Pause");
        sees("Resume");
        fits("schedule");
        assertThat(api.get("/schedules/cinema-club").text("status")).isEqualTo("paused");
    }

    @Test
    void aFailingWebhookIsSeenRetriedAndSwitchedOnAgain() throws IOException {
        AtomicInteger status = new AtomicInteger(503);
        try (Receiver receiver = new Receiver(0, Receiver.answering(status::get, "Retry-After", "600"))) {
            String hook = "/webhooks/"
                    + api.post("/webhooks", "{'url':'" + receiver.url() + "'}")
                            .is(201)
                            .id();
            api.post("/accounts", "{'id':'customers:pia','asset':'USD'}").is(201);
            await().until(() -> api.get(hook).body().contains("503"));

            section("Overview");
            fits("attention");
            page.getByText(receiver.url() + " is failing").click();
            List.of("503", "Next try", "account.opened", "customers:pia").forEach(this::sees);
            fits("webhook");

            status.set(410);
            press("Retry now");
            sees("Switched off");
            status.set(204);
            press("Switch on");
            await().until(() -> api.get(hook).text("lag").equals("0"));
            page.reload();
            sees("Healthy");
            section("Overview");
            doesNotSee(receiver.url());
            api.delete(hook).is(204);
        }
    }
}
