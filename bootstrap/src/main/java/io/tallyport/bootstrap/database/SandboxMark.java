package io.tallyport.bootstrap.database;

import io.tallyport.application.time.SandboxClock;
import io.tallyport.bootstrap.startup.StartupException;
import java.time.Clock;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import javax.sql.DataSource;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.DataSourceTransactionManager;
import org.springframework.transaction.support.TransactionTemplate;

/** The row that makes a database a sandbox for good. Books with made-up times must never be taken for real ones, nor the reverse. */
final class SandboxMark {
    private final JdbcTemplate sql;
    private final TransactionTemplate transaction;
    private final Schema schema;

    SandboxMark(DataSource database, Schema schema) {
        this.sql = new JdbcTemplate(database);
        this.transaction = new TransactionTemplate(new DataSourceTransactionManager(database));
        this.schema = schema;
    }

    /** Empty unless it is a sandbox. A schema that is yet to be migrated is none. */
    static Optional<Duration> lead(JdbcTemplate sql, Schema schema) {
        return sql.queryForObject("select to_regclass(?)::text", String.class, schema.table("sandbox")) == null
                ? Optional.empty()
                : sql
                        .query(
                                "select lead_micros from " + schema.table("sandbox"),
                                (row, number) -> Duration.of(row.getLong(1), ChronoUnit.MICROS))
                        .stream()
                        .findFirst();
    }

    void require(boolean sandbox) {
        boolean marked = lead(sql, schema).isPresent();
        if (marked && !sandbox) {
            throw new StartupException(
                    "This database is a sandbox, and its times are made up. Start it with --sandbox, or use another database or TALLYPORT_DATA_DIR.");
        }
        if (sandbox && !marked) {
            if (schema.holdsData(sql)) {
                throw new StartupException(
                        "This database holds real data, so it cannot become a sandbox. Use an empty one, as with TALLYPORT_DATA_DIR=sandbox ./run --sandbox.");
            }
            keep(Duration.ZERO);
        }
    }

    SandboxClock clock(Clock real) {
        return new SandboxClock(real, lead(sql, schema).orElseThrow(), this::keep);
    }

    private void keep(Duration lead) {
        transaction.executeWithoutResult(status -> sql.update(
                "insert into " + schema.table("sandbox")
                        + " as kept (lead_micros) values (?) on conflict (single) do update set lead_micros = greatest(kept.lead_micros, excluded.lead_micros)",
                TimeUnit.MICROSECONDS.convert(lead)));
    }
}
