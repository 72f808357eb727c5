package io.tallyport.bootstrap.database;

import javax.sql.DataSource;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.stereotype.Component;

/**
 * Analyses a small table each time it doubles.
 *
 * <p>A plan that PostgreSQL cached while a table had a few rows reads all of it, and is kept until the table is next
 * analysed. Autovacuum takes up to a minute to do that, in which a first import can add a million rows.
 */
@Component
public class YoungTables {
    private static final String OUTGROWN = """
            select relname from pg_class
            where oid in ('accounts'::regclass, 'transfers'::regclass, 'entries'::regclass, 'events'::regclass,
                          'holds'::regclass, 'items'::regclass)
              and pg_has_role(relowner, 'usage') and relpages < 1000
              and pg_relation_size(oid) / current_setting('block_size')::int > 2 * relpages + 2""";

    private final JdbcTemplate jdbc;

    YoungTables(DataSource dataSource) {
        this.jdbc = new JdbcTemplate(dataSource);
    }

    public void analyse() {
        jdbc.queryForList(OUTGROWN, String.class).forEach(table -> jdbc.execute("analyze (skip_locked) " + table));
    }
}
