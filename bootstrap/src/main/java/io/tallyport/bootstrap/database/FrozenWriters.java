package io.tallyport.bootstrap.database;

import java.time.Duration;
import javax.sql.DataSource;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.boot.convert.DurationStyle;
import org.springframework.core.env.Environment;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.stereotype.Component;

/**
 * Ends the session of a node that froze while it held a ledger's lock.
 *
 * <p>PostgreSQL's idle timeout does that for a node that froze between statements. It does not run for one that froze
 * halfway through sending a statement or reading its result.
 */
@Component
public class FrozenWriters {
    private static final Logger LOG = LoggerFactory.getLogger(FrozenWriters.class);
    private static final String EVICT = """
            with stuck as materialized (
                select pid from pg_stat_activity
                where datname = current_database() and usename = current_user and application_name = 'tallyport'
                  and wait_event in ('ClientRead', 'ClientWrite') and xact_start is not null
                  and state_change < clock_timestamp() - ? * interval '1 millisecond')
            select pg_terminate_backend(pid) from stuck
            where exists (select from pg_locks l where l.pid = stuck.pid and l.relation = ?::regclass
                                                   and l.mode in ('RowShareLock', 'RowExclusiveLock'))""";

    private final JdbcTemplate jdbc;
    private final Schema schema;
    private final Duration limit;

    FrozenWriters(DataSource dataSource, Schema schema, Environment environment) {
        this.jdbc = new JdbcTemplate(dataSource);
        this.schema = schema;
        this.limit = DurationStyle.detectAndParse(environment.getRequiredProperty("tallyport.database.idle-timeout"));
    }

    public void evict() {
        int ended = jdbc.queryForList(EVICT, Boolean.class, limit.toMillis(), schema.table("ledgers"))
                .size();
        if (ended > 0) {
            LOG.warn(
                    "Ended {} database sessions that held a ledger's lock and had been silent for {} ms",
                    ended,
                    limit.toMillis());
        }
    }
}
