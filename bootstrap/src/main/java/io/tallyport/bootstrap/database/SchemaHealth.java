package io.tallyport.bootstrap.database;

import org.springframework.boot.health.contributor.Health;
import org.springframework.boot.health.contributor.HealthIndicator;
import org.springframework.dao.DataAccessException;
import org.springframework.jdbc.core.JdbcTemplate;

/** Up while the ledger's tables can be read and the server takes writes. */
record SchemaHealth(JdbcTemplate sql, Schema schema) implements HealthIndicator {
    @Override
    public Health health() {
        try {
            String readOnly = sql.queryForObject(
                    "select current_setting('transaction_read_only') from (select count(*) from (select from "
                            + schema.table("ledgers") + " limit 1) one) found",
                    String.class);
            return "off".equals(readOnly)
                    ? Health.up().withDetail("schema", schema.name()).build()
                    : Health.down()
                            .withDetail("error", "The database is read-only")
                            .build();
        } catch (DataAccessException unreachable) {
            return Health.down(unreachable).build();
        }
    }
}
