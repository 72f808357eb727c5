package io.tallyport.bootstrap.transaction;

import io.tallyport.application.write.LedgerWriter;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Map;
import java.util.StringJoiner;
import org.springframework.transaction.TransactionDefinition;
import org.springframework.transaction.support.DelegatingTransactionDefinition;

/**
 * The first statement of a transaction: its isolation and its safeguards, in one round trip.
 *
 * <p>All of it is local to the transaction. The driver would set isolation on the session, which behind PgBouncer in
 * transaction mode belongs to someone else by the next statement.
 */
final class TransactionSetup {
    private static final String WRITER = LedgerWriter.class.getName() + ".write";
    private static final Map<Integer, String> LEVELS = Map.of(
            TransactionDefinition.ISOLATION_READ_UNCOMMITTED,
            "read uncommitted",
            TransactionDefinition.ISOLATION_READ_COMMITTED,
            "read committed",
            TransactionDefinition.ISOLATION_REPEATABLE_READ,
            "repeatable read",
            TransactionDefinition.ISOLATION_SERIALIZABLE,
            "serializable");
    /**
     * The writer should only ever probe indexes. A generic plan does that for any ledger, where one made for a ledger
     * that is in no statistics yet would take it for empty, and read all of it.
     */
    private static final String WRITER_PLANS = """
            , set_config('enable_seqscan', 'off', true), set_config('enable_bitmapscan', 'off', true),
            set_config('enable_hashjoin', 'off', true), set_config('enable_mergejoin', 'off', true),
            set_config('jit', 'off', true),
            -- Citus cannot route a statement without its parameters.
            case when current_setting('citus.version', true) is null
                 then set_config('plan_cache_mode', 'force_generic_plan', true) end""";

    private final String safeguards;

    /** The timeouts are {@code SET LOCAL} statements, which Citus passes on to its workers. */
    TransactionSetup(Duration lockTimeout, Duration idleTimeout) {
        safeguards = "set local lock_timeout = " + lockTimeout.toMillis()
                + "; set local idle_in_transaction_session_timeout = " + idleTimeout.toMillis()
                + "; select case when current_setting('synchronous_commit') = 'off' then set_config('synchronous_commit', 'on', true) end";
    }

    /** A definition whose isolation the transaction manager leaves alone. */
    static final class Deferred extends DelegatingTransactionDefinition {
        private static final long serialVersionUID = 1L;
        private final int isolation;

        Deferred(TransactionDefinition definition) {
            super(definition);
            isolation = definition.getIsolationLevel();
        }

        @Override
        public int getIsolationLevel() {
            return ISOLATION_DEFAULT;
        }
    }

    void apply(Connection connection, Deferred definition) throws SQLException {
        StringJoiner sql = new StringJoiner("; ");
        if (LEVELS.containsKey(definition.isolation)) {
            sql.add("set transaction isolation level " + LEVELS.get(definition.isolation));
        }
        if (!definition.isReadOnly()) {
            sql.add(WRITER.equals(definition.getName()) ? safeguards + WRITER_PLANS : safeguards);
        } else if (definition.isolation == TransactionDefinition.ISOLATION_REPEATABLE_READ) {
            // Reports are many small queries, which compiling only slows; and a frozen node must not keep its snapshot.
            sql.add("set local jit = off; set local idle_in_transaction_session_timeout = '5min'");
        }
        if (sql.length() > 0) {
            try (PreparedStatement statement = connection.prepareStatement(sql.toString())) {
                statement.execute();
            }
        }
    }
}
