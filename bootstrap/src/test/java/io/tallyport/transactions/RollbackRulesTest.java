package io.tallyport.transactions;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tallyport.application.asset.AssetStore;
import io.tallyport.application.boundary.Boundary;
import io.tallyport.application.boundary.Propagation;
import io.tallyport.application.boundary.TransactionSpec;
import io.tallyport.application.boundary.Transactions;
import io.tallyport.application.ledger.LedgerStore;
import io.tallyport.bootstrap.database.Login;
import io.tallyport.domain.money.Asset;
import io.tallyport.domain.money.AssetCode;
import io.tallyport.support.Node;
import java.io.EOFException;
import java.io.IOException;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;

class RollbackRulesTest extends Specification {
    /** Boundaries with each option. */
    public static class Declared {
        @Boundary
        public void plain(Executable work) throws Throwable {
            work.execute();
        }

        @Boundary(noRollbackFor = IOException.class)
        public void forgiving(Executable work) throws Throwable {
            work.execute();
        }

        @Boundary(readOnly = true)
        public void readOnly(Runnable work) {
            work.run();
        }

        @Boundary(timeoutSeconds = 1)
        public void hurried(Runnable work) {
            work.run();
        }
    }

    private void store(String code) {
        node.bean(AssetStore.class).insert(ledger, List.of(new Asset(new AssetCode(code), 0)));
    }

    private void storeAndThrow(String code, Throwable thrown) throws Exception {
        store(code);
        if (thrown instanceof Error error) {
            throw error;
        }
        throw (Exception) thrown;
    }

    @Test
    void uncheckedExceptionsCheckedExceptionsAndErrorsRollBack() {
        for (Throwable thrown : List.of(new IllegalStateException(), new IOException(), new StackOverflowError())) {
            assertThatThrownBy(() -> withBoundaries(new Declared()).plain(() -> storeAndThrow("A", thrown)))
                    .isSameAs(thrown);
            assertThatThrownBy(() -> transactions().run(TransactionSpec.REQUIRED, scope -> storeAndThrow("B", thrown)))
                    .isSameAs(thrown);
        }
        assertThat(committed()).isEmpty();
    }

    @Test
    void noRollbackForCommitsAndStillThrows() {
        TransactionSpec forgiving = TransactionSpec.REQUIRED.withNoRollbackFor(IOException.class);
        Map.of("SUBCLASS", new EOFException(), "OTHER", new TimeoutException()).forEach((code, thrown) -> {
            assertThatThrownBy(() -> withBoundaries(new Declared()).forgiving(() -> storeAndThrow(code + "1", thrown)))
                    .isSameAs(thrown);
            assertThatThrownBy(() -> transactions().run(forgiving, scope -> storeAndThrow(code + "2", thrown)))
                    .isSameAs(thrown);
        });
        assertThat(committed()).containsExactly("SUBCLASS1", "SUBCLASS2");
    }

    @Test
    void aWriteInAReadOnlyTransactionFails() {
        assertThatThrownBy(() -> withBoundaries(new Declared()).readOnly(() -> store("A")))
                .hasStackTraceContaining("read-only transaction");
        assertThatThrownBy(() -> transactions().run(TransactionSpec.REQUIRED.asReadOnly(), scope -> store("A")))
                .hasStackTraceContaining("read-only transaction");
        assertThat(committed()).isEmpty();
    }

    @Test
    void aTimeoutRollsBackABlockedStatement() throws SQLException {
        Runnable blocked = () -> {
            store("A");
            node.joinedSql().execute("set local lock_timeout = 0");
            node.bean(LedgerStore.class).lock(ledger);
        };
        try (Connection holder = node.lock(ledger)) {
            assertThatThrownBy(() -> withBoundaries(new Declared()).hurried(blocked))
                    .matches(transactions()::isTransient);
            assertThatThrownBy(() ->
                            transactions().run(TransactionSpec.REQUIRED.withTimeoutSeconds(1), scope -> blocked.run()))
                    .matches(transactions()::isTransient);
            holder.rollback();
        }
        assertThat(committed()).isEmpty();
        assertThatThrownBy(() -> TransactionSpec.REQUIRED.withTimeoutSeconds(0))
                .isInstanceOf(IllegalArgumentException.class);
    }

    @Test
    void callbacksLearnHowTheirOwnWorkEnded() {
        List<String> calls = new ArrayList<>();
        Consumer<String> listen = name -> {
            transactions().afterCommit(() -> calls.add(name + " committed " + committed()));
            transactions().afterRollback(() -> calls.add(name + " rolled back"));
            transactions().afterCompletion(committed -> calls.add(name + " " + committed));
        };
        transactions().run(TransactionSpec.REQUIRED, outer -> {
            store("A");
            listen.accept("outer");
            transactions().run(TransactionSpec.of(Propagation.NESTED), inner -> {
                listen.accept("inner");
                inner.setRollbackOnly();
            });
            assertThat(calls).isEmpty();
        });
        transactions().run(TransactionSpec.REQUIRED, scope -> {
            store("B");
            listen.accept("doomed");
            scope.setRollbackOnly();
        });
        assertThat(calls)
                .containsExactly(
                        "outer committed [A]",
                        "outer true",
                        "inner rolled back",
                        "inner false",
                        "doomed rolled back",
                        "doomed false");
        assertThat(committed()).containsExactly("A");
    }

    @Test
    void aCommitIsSynchronousEvenWhereTheSessionSaysOtherwise() {
        String relaxed = node.login().url() + (node.login().url().contains("?") ? "&" : "?")
                + "options=-c%20synchronous_commit=off";
        try (Node other = Node.start(
                adapter, new Login(relaxed, node.login().user(), node.login().password()))) {
            Supplier<String> setting = () -> other.joinedSql().queryForObject("show synchronous_commit", String.class);
            assertThat(List.of(
                            setting.get(),
                            other.bean(Transactions.class)
                                    .<String, RuntimeException>call(TransactionSpec.REQUIRED, scope -> setting.get())))
                    .containsExactly("off", "on");
        }
    }
}
