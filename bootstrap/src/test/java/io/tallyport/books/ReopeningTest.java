package io.tallyport.books;

import static org.assertj.core.api.Assertions.assertThat;

import io.tallyport.application.report.PeriodService;
import io.tallyport.application.write.Commands;
import io.tallyport.domain.ledger.Closing;
import io.tallyport.domain.ledger.ReopenPeriod;
import io.tallyport.support.Api;
import io.tallyport.support.OnBothAdapters;
import io.tallyport.support.Race;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ReopeningTest extends OnBothAdapters {
    private static final String WHY = "{'reason':'A late invoice'}";

    private String close(int year) {
        return "/period-closings/"
                + api.post("/period-closings", "{'through':'" + year + "-12-31T00:00:00Z'}")
                        .id();
    }

    private Api.Answer deposit(int year) {
        return api.move("/accounts/alice/deposits", "{'amount':'1','effectiveAt':'" + year + "-06-01T00:00:00Z'}");
    }

    @Test
    void closingsAreTakenBackLatestFirstAndKeepTheirBalances() {
        api.open("alice", "0");
        deposit(2020).is(201);
        String first = close(2020);
        String second = close(2021);
        api.post(first + "/reopening", WHY).refused("not_latest_closing");
        api.post(second + "/reopening", "{'reason':''}").invalid("reason");

        Api.Answer reopened = api.post(second + "/reopening", WHY).is(200);

        assertThat(Stream.of("reopenedBy", "reason").map(reopened::text)).containsExactly("admin", "A late invoice");
        assertThat(api.get("/period-closings").each("data", "reopenedAt"))
                .containsExactly(reopened.text("reopenedAt"), "");
        deposit(2020).refused("period_closed");
        deposit(2021).is(201);
        String again = close(2021);
        api.post(second + "/reopening", WHY).refused("not_latest_closing");
        assertThat(Stream.of(second, again)
                        .map(closing -> api.get(closing + "/balances").text("data/0/balance")))
                .containsExactly("1.00", "2.00");
        api.assertVerified();

        Stream.of(again, first)
                .forEach(closing -> api.post(closing + "/reopening", WHY).is(200));
        assertThat(api.get("").text("closedThrough")).isEmpty();
        deposit(2019).is(201);
        api.assertVerified();
    }

    @Test
    void ofSeveralAtOnceOneWins() {
        close(2020);
        String latest = close(2021);
        assertThat(Race.outcomes(4, i -> api.post(latest + "/reopening", WHY)))
                .isEqualTo(Map.of("200", 1L, "422 not_latest_closing", 3L));
        assertThat(api.get("").text("closedThrough")).startsWith("2020");
    }

    /** Java code can write such an event, with a sound hash. */
    @Test
    void verificationNoticesAReopeningThatSkipsAClosing() {
        close(2020);
        Closing latest = node.bean(PeriodService.class).get(ledger, close(2021).replace("/period-closings/", ""));
        node.bean(Commands.class)
                .execute(caller, new ReopenPeriod(latest, null, "test", "Planted"))
                .orElseThrow();
        assertThat(api.get("/verification").text("problems/0/detail")).contains(latest.id(), "reopened");
    }
}
