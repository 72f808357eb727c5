package io.tallyport.transactions;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.tallyport.application.boundary.Propagation;
import io.tallyport.application.boundary.TransactionSpec;
import io.tallyport.application.transfer.Transfers;
import io.tallyport.domain.ledger.IdempotencyKey;
import io.tallyport.domain.ledger.Outcome;
import io.tallyport.domain.transfer.Transfer;
import io.tallyport.support.Api;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** A transfer made from Java, inside the caller's own transaction. */
class JoinedTransferTest extends Specification {
    @BeforeEach
    void openAccounts() {
        api.open("alice", "100");
        api.open("bob", "0");
    }

    private Outcome<Transfer> pay(String key) {
        return node.bean(Transfers.class).post(caller, new IdempotencyKey(key), payment("alice", "bob", "10"));
    }

    @Test
    void itCommitsOrRollsBackWithTheCallersRows() {
        assertThatThrownBy(() -> transactions().run(TransactionSpec.REQUIRED, scope -> {
                    write("INVOICE1");
                    pay("k").orElseThrow();
                    throw new Failure();
                }))
                .isInstanceOf(Failure.class);
        transactions().run(TransactionSpec.REQUIRED, scope -> {
            write("INVOICE2");
            assertThat(pay("k").replayed()).isFalse();
            assertThat(pay("k2").orElseThrow().balances()).containsEntry("bob", "20.00");
            assertThat(api.balance("bob")).as("seen from outside").isEqualTo("0.00");
        });
        assertThat(committed()).containsExactly("INVOICE2", "USD");
        assertThat(api.balance("bob")).isEqualTo("20.00");
        // The caller's row stands in the table of assets, where verification would report it.
        node.sql().update("delete from assets where ledger_id = ? and code = 'INVOICE2'", ledger.value());
        api.assertVerified();
    }

    @Test
    void itDoesNotWaitBehindTheQueueThatWaitsForIt() {
        CompletableFuture<Api.Answer> queued = transactions().call(TransactionSpec.REQUIRED, scope -> {
            pay("first");
            CompletableFuture<Api.Answer> later =
                    CompletableFuture.supplyAsync(() -> api.transfer("alice", "bob", "1"));
            await().until(() -> node.sql()
                            .queryForObject(
                                    "select count(*) from pg_stat_activity where wait_event_type = 'Lock' and datname = current_database()",
                                    Integer.class)
                    > 0);
            assertThat(pay("second").orElseThrow().sequence()).isEqualTo(5);
            return later;
        });
        assertThat(queued.join().is(201).text("sequence")).isEqualTo("6");
    }

    @Test
    void oneThatASavepointUndidLeavesNoGap() {
        transactions().run(TransactionSpec.REQUIRED, outer -> {
            pay("kept");
            transactions().run(TransactionSpec.of(Propagation.NESTED), inner -> {
                pay("undone");
                inner.setRollbackOnly();
            });
            assertThat(pay("undone").orElseThrow().sequence()).isEqualTo(5);
        });
        assertThat(api.balance("bob")).isEqualTo("20.00");
        api.assertVerified();
    }
}
