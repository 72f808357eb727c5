package io.tallyport.rules;

import static org.assertj.core.api.Assertions.assertThat;

import io.tallyport.application.boundary.TransactionSpec;
import io.tallyport.application.boundary.Transactions;
import io.tallyport.application.transfer.Transfers;
import io.tallyport.application.write.DryRuns;
import io.tallyport.domain.ledger.IdempotencyKey;
import io.tallyport.support.Api;
import io.tallyport.support.OnBothAdapters;
import io.tallyport.support.Race;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** That a dry run equals the real answer, for every command, is shown by the model test. */
class DryRunTest extends OnBothAdapters {
    @BeforeEach
    void openAccounts() {
        api.open("a", "100");
        api.open("b", "0");
    }

    @Test
    void itNeedsNoKeyAndChecksOneThatIsGiven() {
        Api.Answer dry =
                api.post("/transfers?dryRun=true", Api.leg("a", "b", "30")).is(200);
        assertThat(List.of(dry.text("status"), dry.text("transfer/balances/a"))).containsExactly("201", "70.00");
        assertThat(api.move("/transfers?dryRun=true", Api.leg("a", "b", "300"), "k")
                        .is(200)
                        .text("problem/code"))
                .isEqualTo("insufficient_funds");

        assertThat(api.move("/transfers?dryRun=false", Api.leg("a", "b", "30"), "k")
                        .id())
                .isEqualTo(dry.text("transfer/id"));
        assertThat(api.move("/transfers?dryRun=true", Api.leg("a", "b", "30"), "k")
                        .is(200)
                        .text("replayed"))
                .isEqualTo("true");
        assertThat(api.move("/transfers?dryRun=true", Api.leg("a", "b", "31"), "k")
                        .is(200)
                        .text("problem/code"))
                .isEqualTo("idempotency_key_reused");
        api.move("/transfers?dryRun=true", Api.leg("a", "b", "1"), "k".repeat(256))
                .invalid("Idempotency-Key");
        api.post("/transfers?dryRun=true", Api.leg("a", "b", "-1")).invalid("amount");
        api.post("/accounts/nobody/deposits?dryRun=true", "{'amount':'1'}").is(404, "not_found");
        assertThat(api.all("/attempts?limit=9")).hasSize(2);
    }

    @Test
    void eachItemOfABatchSeesTheEarlierOnesThroughAllItsParts() {
        String wide = "{'legs':[" + String.join(",", Collections.nCopies(600, Api.leg("a", "b", "0.1"))) + "]}";
        String head = api.get("").text("hash");

        assertThat(api.post(
                                "/transfer-batches?dryRun=true",
                                "{'transfers':[" + wide + "," + wide + "," + Api.leg("b", "a", "60") + "]}")
                        .is(200)
                        .each("results", "status"))
                .containsExactly("201", "422", "201");
        api.post(
                        "/transfer-batches?dryRun=true",
                        "{'transfers':[" + String.join(",", Collections.nCopies(17, wide)) + "]}")
                .is(413, "too_large");
        api.post("/transfer-batches", "{'transfers':[" + wide + "]}").invalid("transfers[0].idempotencyKey");
        assertThat(api.get("").text("hash")).isEqualTo(head);
    }

    @Test
    void dryRunsAmongRealTransfersDisturbNone() {
        assertThat(Race.outcomes(
                        64,
                        i -> api.move(i % 2 == 0 ? "/transfers" : "/transfers?dryRun=true", Api.leg("a", "b", "1"))))
                .isEqualTo(Map.of("200", 32L, "201", 32L));

        assertThat(api.balance("b")).isEqualTo("32.00");
        api.assertVerified();
    }

    @Test
    void insideACallersTransactionItSeesThatAndLeavesItWhole() {
        node.bean(Transactions.class).run(TransactionSpec.REQUIRED, scope -> {
            node.bean(Transfers.class).post(caller, new IdempotencyKey("first"), payment("a", "b", "60"));
            assertThat(node.bean(DryRuns.class)
                            .decide(caller, DryRuns.anyKey(), payment("a", "b", "40"))
                            .orElseThrow()
                            .balanceAfter("a"))
                    .hasToString("0.00");
            node.bean(Transfers.class)
                    .post(caller, new IdempotencyKey("second"), payment("a", "b", "30"))
                    .orElseThrow();
        });

        assertThat(api.get("/attempts?account=b").each("data", "idempotencyKey"))
                .containsExactly("second", "first");
        api.assertVerified();
    }
}
