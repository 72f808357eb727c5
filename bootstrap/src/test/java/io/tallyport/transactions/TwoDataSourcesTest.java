package io.tallyport.transactions;

import static org.assertj.core.api.Assertions.assertThat;

import io.tallyport.application.facade.Ledger;
import io.tallyport.support.Node;
import io.tallyport.support.OnBothAdapters;
import io.tallyport.support.Postgres;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.jdbc.support.JdbcTransactionManager;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.support.TransactionTemplate;

/** A host with a second database, whose transactions are not the ledger's. */
@Tag("slow")
class TwoDataSourcesTest extends OnBothAdapters {
    @BeforeEach
    void openAccounts() {
        api.open("alice", "100");
        api.open("bob", "0");
    }

    /** The query has Spring bind one of the ledger's connections to the other database's transaction. */
    private static void inTheOtherAfterAQuery(Node host, boolean commits, Runnable work) {
        new TransactionTemplate(new JdbcTransactionManager(Postgres.embedded().unpooled()))
                .executeWithoutResult(status -> {
                    host.joinedSql().execute("select 1");
                    work.run();
                    if (!commits) {
                        status.setRollbackOnly();
                    }
                });
    }

    @ParameterizedTest(name = "auto-commit {0}")
    @ValueSource(booleans = {true, false})
    void aTransferCommitsByItselfAndADryRunNever(boolean autoCommit) {
        try (Node host = Node.start(adapter, node.login(), "--spring.datasource.hikari.auto-commit=" + autoCommit)) {
            Ledger books = host.bean(Ledger.class).in(ledger.value());

            inTheOtherAfterAQuery(
                    host,
                    true,
                    () -> assertThat(books.dryRun()
                                    .transfer("dry", "alice", "bob", "7")
                                    .balanceAfter("bob"))
                            .hasToString("7.00"));
            assertThat(api.balance("bob")).as("after a dry run").isEqualTo("0.00");
            inTheOtherAfterAQuery(host, false, () -> books.transfer("real", "alice", "bob", "1"));
        }

        assertThat(api.balance("bob")).isEqualTo("1.00");
        assertThat(api.get("/attempts?account=bob").each("data", "outcome")).containsExactly("posted");
    }

    @Test
    void aTransactionOnTheOtherInsideTheLedgersDecidesNothing() {
        try (Node host = Node.start(adapter, node.login())) {
            Ledger books = host.bean(Ledger.class).in(ledger.value());
            TransactionTemplate own = new TransactionTemplate(host.bean(PlatformTransactionManager.class));

            own.executeWithoutResult(
                    status -> inTheOtherAfterAQuery(host, false, () -> books.transfer("kept", "alice", "bob", "1")));
            own.executeWithoutResult(status -> {
                inTheOtherAfterAQuery(host, true, () -> books.transfer("undone", "alice", "bob", "2"));
                status.setRollbackOnly();
            });
        }

        assertThat(api.balance("bob")).isEqualTo("1.00");
        assertThat(api.get("/attempts?account=bob&outcome=failed").each("data", "idempotencyKey"))
                .containsExactly("undone");
    }
}
