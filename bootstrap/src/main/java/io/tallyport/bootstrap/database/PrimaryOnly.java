package io.tallyport.bootstrap.database;

import com.zaxxer.hikari.HikariDataSource;
import com.zaxxer.hikari.SQLExceptionOverride;
import java.sql.SQLException;
import org.springframework.boot.health.contributor.Health;
import org.springframework.boot.health.contributor.HealthIndicator;
import org.springframework.dao.DataAccessException;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.transaction.support.TransactionSynchronizationManager;

/**
 * Keeps the pool on a server that takes writes. A connection to one that has become a standby is alive and useless, so
 * all are dropped, and the driver picks again among the URL's hosts.
 */
record PrimaryOnly(HikariDataSource pool) implements HealthIndicator {
    private static final String READ_ONLY = "25006";

    /** For the pool to ask about each failure. */
    SQLExceptionOverride watcher() {
        return new SQLExceptionOverride() {
            @java.lang.Override
            public SQLExceptionOverride.Override adjudicate(SQLException failure) {
                // A write inside a read-only boundary fails the same way, and is no fault of the server's.
                if (READ_ONLY.equals(failure.getSQLState())
                        && !TransactionSynchronizationManager.isCurrentTransactionReadOnly()) {
                    reconnect();
                }
                return SQLExceptionOverride.Override.CONTINUE_EVICT;
            }
        };
    }

    @Override
    public Health health() {
        try {
            if ("off".equals(new JdbcTemplate(pool).queryForObject("show transaction_read_only", String.class))) {
                return Health.up().build();
            }
            reconnect();
            return Health.down()
                    .withDetail("error", "The database is read-only")
                    .build();
        } catch (DataAccessException unreachable) {
            return Health.down(unreachable).build();
        }
    }

    private void reconnect() {
        pool.getHikariPoolMXBean().softEvictConnections();
    }
}
