package io.tallyport.bootstrap.database;

import io.tallyport.bootstrap.startup.StartupException;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.jdbc.BadSqlGrammarException;
import org.springframework.jdbc.CannotGetJdbcConnectionException;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.DelegatingDataSource;
import org.springframework.jdbc.datasource.lookup.AbstractRoutingDataSource;

/**
 * A host's {@code DataSource} may choose a database by its thread. The writer's threads and the background jobs know
 * nothing of that choice, so they would post one tenant's transfer in another's database.
 */
final class RoutingCheck {
    private static final Logger LOG = LoggerFactory.getLogger(RoutingCheck.class);

    /** A standby has its primary's identifier. */
    private static final String PLACE =
            "select concat_ws(' ', system_identifier, current_database(), case when ? then current_schema() end) from pg_control_system()";

    private RoutingCheck() {}

    static void requireOneDatabase(DataSource source, Schema schema) {
        List<DataSource> targets = targets(source).distinct().toList();
        if (targets.size() > 1
                && targets.stream()
                                .flatMap(target -> place(target, schema).stream())
                                .distinct()
                                .count()
                        > 1) {
            throw new StartupException(
                    "The application's DataSource routes to more than one database, and the ledger's own threads could not tell which is meant. Make one plain DataSource and its transaction manager @Primary, and give each tenant a ledger there.");
        }
    }

    private static Stream<DataSource> targets(@Nullable DataSource source) {
        if (source instanceof AbstractRoutingDataSource router) {
            return Stream.concat(
                            router.getResolvedDataSources().values().stream(),
                            Stream.ofNullable(router.getResolvedDefaultDataSource()))
                    .flatMap(RoutingCheck::targets);
        }
        return source instanceof DelegatingDataSource wrapper
                ? targets(wrapper.getTargetDataSource())
                : Stream.ofNullable(source);
    }

    private static Optional<String> place(DataSource target, Schema schema) {
        try {
            return Optional.ofNullable(new JdbcTemplate(target)
                    .queryForObject(PLACE, String.class, schema.name().isEmpty()));
        } catch (CannotGetJdbcConnectionException down) {
            LOG.warn(
                    "One target of the routing DataSource is out of reach, so it is not known to hold the ledger: {}",
                    down.getMostSpecificCause().getMessage());
            return Optional.empty();
        } catch (BadSqlGrammarException notPostgres) {
            return Optional.of("another kind of database");
        }
    }
}
