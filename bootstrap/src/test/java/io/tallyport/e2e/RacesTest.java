package io.tallyport.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import io.tallyport.support.Api;
import io.tallyport.support.OnBothAdapters;
import io.tallyport.support.Race;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class RacesTest extends OnBothAdapters {
    @BeforeEach
    void openAccounts() {
        api.open("a", "5000");
        api.open("b", "5000");
    }

    @Test
    void transfersBothWaysAtOnceAllPost() {
        assertThat(Race.outcomes(120, i -> i % 3 == 0 ? api.transfer("b", "a", "1") : api.transfer("a", "b", "1")))
                .isEqualTo(Map.of("201", 120L));
        assertThat(List.of(api.balance("a"), api.balance("b"))).containsExactly("4960.00", "5040.00");
        api.assertVerified();
    }

    @Test
    void onlyAsManyWinAsTheFundsAllow() {
        assertThat(Race.outcomes(40, i -> api.transfer("a", "b", "700")))
                .isEqualTo(Map.of("201", 7L, "422 insufficient_funds", 33L));
        assertThat(api.balance("a")).isEqualTo("100.00");
    }

    @Test
    void oneKeySentManyTimesAtOncePostsOnce() {
        List<Api.Answer> answers = Race.run(
                20,
                i -> api.move("/transfers", Api.leg("a", "b", "5000"), "once").is(201));
        assertThat(answers.stream().map(Api.Answer::body).distinct()).hasSize(1);
        assertThat(answers).filteredOn(answer -> !answer.replayed()).hasSize(1);
        assertThat(eventTypes()).hasSize(5);
    }

    @Test
    void fiveOfSixHoldsOpen() {
        assertThat(Race.outcomes(6, i -> api.move("/holds", Api.leg("a", "b", "1000"))))
                .isEqualTo(Map.of("201", 5L, "422 insufficient_funds", 1L));
    }

    @Test
    void oneCaptureAndOneReversalWin() {
        String hold = api.move("/holds", Api.leg("a", "b", "1000")).id();
        assertThat(Race.outcomes(8, i -> api.move("/holds/" + hold + "/captures", "{}")))
                .isEqualTo(Map.of("201", 1L, "422 hold_not_open", 7L));
        String transfer = api.get("/transfers").text("data/0/id");
        assertThat(Race.outcomes(8, i -> api.move("/transfers/" + transfer + "/reversals", "{}")))
                .isEqualTo(Map.of("201", 1L, "422 exceeds_original", 7L));
        assertThat(api.balance("a")).isEqualTo("5000.00");
    }

    @Test
    void fiftyBuyersGetTheLastThreeTickets() {
        api.post("/items", "{'sku':'ticket','name':'Ticket','price':'10','seller':'b'}")
                .is(201);
        api.move("/items/ticket/restocks", "{'quantity':3}").is(201);
        Race.run(50, i -> {
            api.open("fan" + i, "10");
            return i;
        });
        assertThat(Race.outcomes(
                        50,
                        i -> api.move("/orders", "{'buyer':'fan" + i + "','lines':[{'sku':'ticket','quantity':1}]}")))
                .isEqualTo(Map.of("201", 3L, "422 out_of_stock", 47L));
        assertThat(api.balance("b")).isEqualTo("5030.00");
    }

    @Test
    void aStuckLedgerAnswersUnavailableAndStallsNoOther() throws SQLException {
        Api other = node.api().newLedger(ledger + "-other");
        try (Connection stuck = node.lock(ledger)) {
            CompletableFuture<Api.Answer> waiting =
                    CompletableFuture.supplyAsync(() -> api.move("/transfers", Api.leg("a", "b", "1"), "k"));
            other.open("c", "1");
            assertThat(waiting).isNotDone();
            assertThat(waiting.join().is(503, "unavailable").header("Retry-After"))
                    .isEqualTo("1");
            stuck.rollback();
        }
        api.move("/transfers", Api.leg("a", "b", "1"), "k").is(201);
        assertThat(api.balance("a")).isEqualTo("4999.00");
    }
}
