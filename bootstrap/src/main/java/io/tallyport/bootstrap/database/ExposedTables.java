package io.tallyport.bootstrap.database;

import java.util.List;
import javax.sql.DataSource;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.jdbc.core.JdbcTemplate;

/** Some platforms grant every new table in {@code public} to a role that their web API acts as, for anyone. */
final class ExposedTables {
    private static final Logger LOG = LoggerFactory.getLogger(ExposedTables.class);

    /** Membership makes no role ours: on such a platform the owner is a member of the anonymous role. */
    private static final String OTHER_ROLES = """
            select distinct coalesce(role.rolname::text, 'PUBLIC')
            from pg_class t cross join aclexplode(t.relacl) given left join pg_roles role on role.oid = given.grantee
            where t.oid in (select to_regclass(name) from unnest(?::text[]) name) and not t.relrowsecurity and given.grantee <> t.relowner
              and (role.oid is null or (role.rolname <> current_user and has_schema_privilege(role.oid, t.relnamespace, 'usage')))
            order by 1""";

    private ExposedTables() {}

    static void warn(DataSource dataSource, Schema schema) {
        Object tables = Backup.TABLES.stream().map(schema::table).toArray(String[]::new);
        List<String> roles = new JdbcTemplate(dataSource).queryForList(OTHER_ROLES, String.class, tables);
        if (!roles.isEmpty()) {
            LOG.warn(
                    "Other database roles can read or change the ledger's tables: {}. Unless you meant that, revoke their grants. A new install avoids it with a schema of its own, in tallyport.schema.",
                    roles);
        }
    }
}
