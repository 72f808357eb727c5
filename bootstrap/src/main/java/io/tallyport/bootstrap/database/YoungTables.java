package io.tallyport.bootstrap.database;

import java.sql.Statement;
import java.util.List;
import javax.sql.DataSource;
import org.springframework.jdbc.core.ConnectionCallback;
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
    private static final List<String> GROWING = List.of(
            "accounts",
            "transfers",
            "entries",
            "events",
            "holds",
            "items",
            "labels",
            "schedules",
            "bank_lines",
            "bank_entries",
            "bank_matches");

    private static final String OUTGROWN = """
            select oid::regclass::text from pg_class
            where oid = any(?::text[]::regclass[]) and pg_has_role(relowner, 'usage') and relpages < 1000
              and pg_relation_size(oid) / current_setting('block_size')::int > 2 * relpages + 2""";

    private final JdbcTemplate jdbc;

    private final Schema schema;

    YoungTables(DataSource dataSource, Schema schema) {
        this.schema = schema;
        this.jdbc = new JdbcTemplate(dataSource);
    }

    public void analyse() {
        Object tables = GROWING.stream().map(schema::table).toArray(String[]::new);
        for (String table : jdbc.queryForList(OUTGROWN, String.class, tables)) {
            jdbc.execute((ConnectionCallback<Boolean>) connection -> {
                try (Statement statement = connection.createStatement()) {
                    statement.execute("analyze (skip_locked) " + table);
                }
                // A host's pool may have auto-commit off.
                if (!connection.getAutoCommit()) {
                    connection.commit();
                }
                return true;
            });
        }
    }
}
