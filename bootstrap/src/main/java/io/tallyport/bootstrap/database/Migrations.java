package io.tallyport.bootstrap.database;

import io.tallyport.bootstrap.startup.StartupException;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import liquibase.Contexts;
import liquibase.LabelExpression;
import liquibase.Liquibase;
import liquibase.UpdateSummaryEnum;
import liquibase.exception.LiquibaseException;
import liquibase.integration.spring.SpringLiquibase;
import liquibase.ui.UIServiceEnum;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.core.io.DefaultResourceLoader;
import org.springframework.dao.DataAccessException;
import org.springframework.jdbc.core.JdbcTemplate;

/**
 * Liquibase, under an advisory lock.
 *
 * <p>Liquibase's own lock is a committed row, which outlives a killed process. Ours ends with its transaction, so
 * whoever holds it knows that the row is stale, and nodes that start together take turns, even on an empty schema.
 */
final class Migrations extends SpringLiquibase {
    private static final long LOCK = 0x74616c6c79706f72L;
    private final int changesets;

    /** Applies at most so many changesets. */
    Migrations(Login login, int changesets) {
        this.changesets = changesets;
        setDataSource(login.unpooled());
        setChangeLog("classpath:db/changelog/changelog.yaml");
        setResourceLoader(new DefaultResourceLoader());
        setAnalyticsEnabled(false);
        setShowSummary(UpdateSummaryEnum.OFF);
        setUiService(UIServiceEnum.LOGGER);
    }

    static Migrations all(Login login) {
        return new Migrations(login, Integer.MAX_VALUE);
    }

    @Override
    public void afterPropertiesSet() {
        if (!shouldRun) {
            return;
        }
        try (Connection guard = getDataSource().getConnection();
                Statement statement = guard.createStatement()) {
            guard.setAutoCommit(false);
            statement.execute(Login.NO_TIMEOUTS + "; select pg_advisory_xact_lock(" + LOCK + ")");
            new JdbcTemplate(getDataSource()).execute("""
                    do $$ begin
                        if to_regclass('databasechangeloglock') is not null then
                            update databasechangeloglock set locked = false, lockgranted = null, lockedby = null where locked;
                        end if;
                    end $$""");
            super.afterPropertiesSet();
            guard.commit();
        } catch (SQLException | LiquibaseException | DataAccessException e) {
            throw new StartupException(
                    "The database could not be migrated: "
                            + NestedExceptionUtils.getMostSpecificCause(e).getMessage()
                            + ". Tallyport needs a schema of its own in which it may create tables; currentSchema in the URL chooses one, or behind PgBouncer the role's search_path.",
                    e);
        }
    }

    @Override
    protected void performUpdate(Liquibase liquibase) throws LiquibaseException {
        if (changesets == Integer.MAX_VALUE) {
            super.performUpdate(liquibase);
        } else {
            liquibase.update(changesets, new Contexts(), new LabelExpression());
        }
    }
}
