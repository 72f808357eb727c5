package io.tallyport.transactions;

import static org.assertj.core.api.Assertions.assertThat;

import io.tallyport.application.boundary.Boundary;
import io.tallyport.application.boundary.Isolation;
import io.tallyport.application.boundary.Propagation;
import io.tallyport.application.boundary.TransactionSpec;
import java.io.IOException;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.dao.ConcurrencyFailureException;

/**
 * Two transactions on two real connections. The second is {@code REQUIRES_NEW} inside the first, on the same thread, so
 * the interleaving is the order of the lines.
 */
class IsolationTest extends Specification {
    private TransactionSpec level;

    static Stream<Arguments> table() throws IOException {
        return documented("## Isolation");
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("table")
    void theseAnomaliesCanHappen(
            Isolation isolation,
            String dirtyRead,
            String nonRepeatableRead,
            String phantom,
            String lostUpdate,
            String writeSkew) {
        level = TransactionSpec.of(Propagation.REQUIRES_NEW).withIsolation(isolation);
        assertThat(outcome(this::dirtyRead)).as("dirty read").isEqualTo(dirtyRead);
        assertThat(outcome(this::nonRepeatableRead)).as("non-repeatable read").isEqualTo(nonRepeatableRead);
        assertThat(outcome(this::phantom)).as("phantom").isEqualTo(phantom);
        assertThat(outcome(this::lostUpdate)).as("lost update").isEqualTo(lostUpdate);
        assertThat(outcome(this::writeSkew)).as("write skew").isEqualTo(writeSkew);
    }

    private boolean dirtyRead() {
        return transaction(() -> {
            set("a", 2);
            return transaction(() -> read("a") == 2);
        });
    }

    private boolean nonRepeatableRead() {
        return transaction(() -> {
            int first = read("a");
            transaction(() -> set("a", 2));
            return read("a") != first;
        });
    }

    private boolean phantom() {
        return transaction(() -> {
            int rows = query("count(*)");
            transaction(() -> {
                write("c");
                return true;
            });
            return query("count(*)") != rows;
        });
    }

    /** Both add one to what they read. */
    private boolean lostUpdate() {
        transaction(() -> {
            int seen = read("a");
            transaction(() -> set("a", read("a") + 1));
            return set("a", seen + 1);
        });
        return read("a") != 3;
    }

    /** The rule is that a and b are not both zero. Each transaction checks it, and then zeroes a different one. */
    private boolean writeSkew() {
        transaction(() -> {
            boolean allowed = query("sum(scale)") == 2;
            transaction(() -> query("sum(scale)") == 2 && set("b", 0));
            return allowed && set("a", 0);
        });
        return query("sum(scale)") == 0;
    }

    @Test
    void postgresAcceptsReadUncommittedAndRunsItAsReadCommitted() {
        level = TransactionSpec.of(Propagation.REQUIRES_NEW).withIsolation(Isolation.READ_UNCOMMITTED);
        assertThat(transactions()
                        .<String, RuntimeException>call(
                                level,
                                scope -> node.joinedSql().queryForObject("show transaction_isolation", String.class)))
                .isEqualTo("read uncommitted");
        assertThat(outcome(this::dirtyRead)).isEqualTo("no");
    }

    /** One method for each level. */
    public static class Declared {
        @Boundary(isolation = Isolation.READ_UNCOMMITTED)
        public String uncommitted(Supplier<String> work) {
            return work.get();
        }

        @Boundary(isolation = Isolation.READ_COMMITTED)
        public String committed(Supplier<String> work) {
            return work.get();
        }

        @Boundary(isolation = Isolation.REPEATABLE_READ)
        public String repeatable(Supplier<String> work) {
            return work.get();
        }

        @Boundary(isolation = Isolation.SERIALIZABLE)
        public String serializable(Supplier<String> work) {
            return work.get();
        }
    }

    @Test
    void theAnnotationSetsTheLevelOfItsTransactionAndNotOfTheSession() {
        Declared service = withBoundaries(new Declared());
        Supplier<String> levels = () -> node.joinedSql()
                .queryForObject(
                        "select current_setting('transaction_isolation') || '/' || current_setting('default_transaction_isolation')",
                        String.class);
        assertThat(List.of(
                        service.uncommitted(levels),
                        service.committed(levels),
                        service.repeatable(levels),
                        service.serializable(levels)))
                .containsExactly(
                        "read uncommitted/read committed",
                        "read committed/read committed",
                        "repeatable read/read committed",
                        "serializable/read committed");
    }

    private String outcome(BooleanSupplier anomaly) {
        node.sql().update("delete from assets where ledger_id = ?", ledger.value());
        node.sql().update("insert into assets values (?, 'a', 1), (?, 'b', 1)", ledger.value(), ledger.value());
        try {
            return anomaly.getAsBoolean() ? "yes" : "no";
        } catch (ConcurrencyFailureException conflict) {
            assertThat(transactions().isTransient(conflict)).isTrue();
            return "no, one fails";
        }
    }

    private boolean transaction(BooleanSupplier work) {
        return transactions().call(level, scope -> work.getAsBoolean());
    }

    private int read(String row) {
        return query("sum(scale) filter (where code = '" + row + "')");
    }

    private int query(String figure) {
        return node.joinedSql()
                .queryForObject("select " + figure + " from assets where ledger_id = ?", Integer.class, ledger.value());
    }

    private boolean set(String row, int value) {
        return node.joinedSql()
                        .update(
                                "update assets set scale = ? where ledger_id = ? and code = ?",
                                value,
                                ledger.value(),
                                row)
                == 1;
    }
}
