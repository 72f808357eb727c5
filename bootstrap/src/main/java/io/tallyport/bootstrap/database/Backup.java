package io.tallyport.bootstrap.database;

import static java.util.Objects.requireNonNull;

import io.tallyport.bootstrap.startup.StartupException;
import java.io.BufferedOutputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;
import java.util.Properties;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.postgresql.PGConnection;
import org.postgresql.copy.CopyManager;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.SingleConnectionDataSource;

/**
 * A copy of all data as one ZIP file: a {@code COPY} text file for each table, all from one snapshot, and a manifest of
 * their columns and the schema's version. It depends on no PostgreSQL version, so it also moves data between servers.
 */
final class Backup {
    static final List<String> TABLES = List.of(
            "ledgers",
            "assets",
            "accounts",
            "transfers",
            "entries",
            "events",
            "failed_attempts",
            "holds",
            "items",
            "labels",
            "templates",
            "schedules",
            "chart",
            "balance_marks",
            "reconciliations",
            "bank_statements",
            "bank_lines",
            "bank_entries",
            "bank_matches",
            "closing_balances",
            "imports",
            "import_refusals",
            "webhooks",
            "approvals",
            "policies",
            "sandbox",
            "api_keys");
    private static final String MANIFEST = "manifest.properties";
    private static final String VERSION = "changesets";

    private Backup() {}

    static void write(Login login, Schema schema, Path file) throws IOException, SQLException {
        if (Files.exists(file)) {
            throw new StartupException(file + " already exists. Choose another name.");
        }
        Path draft = Files.createTempFile(requireNonNull(file.toAbsolutePath().getParent()), ".backup", null);
        try (Connection connection = schema.first(login.unpooled()).getConnection()) {
            connection.setAutoCommit(false);
            JdbcTemplate sql = on(connection);
            sql.execute("set transaction isolation level repeatable read, read only; " + Login.NO_TIMEOUTS);
            if (changesets(sql) == 0) {
                throw new StartupException("The database at " + login + " holds no Tallyport data.");
            }
            try (FileOutputStream out = new FileOutputStream(draft.toFile());
                    ZipOutputStream zip = new ZipOutputStream(new BufferedOutputStream(out))) {
                zip.setLevel(Deflater.BEST_SPEED);
                Properties manifest = new Properties();
                manifest.setProperty(VERSION, String.valueOf(changesets(sql)));
                for (String table : TABLES) {
                    String columns = String.join(
                            ",",
                            sql.queryForList(
                                    "select attname from pg_attribute where attrelid = ?::regclass and attnum > 0 and not attisdropped order by attnum",
                                    String.class,
                                    table));
                    manifest.setProperty(table, columns);
                    zip.putNextEntry(new ZipEntry(table + ".tsv"));
                    BufferedOutputStream rows = new BufferedOutputStream(zip, 1 << 16);
                    copier(connection).copyOut("copy " + table + " (" + columns + ") to stdout", rows);
                    rows.flush();
                }
                zip.putNextEntry(new ZipEntry(MANIFEST));
                manifest.store(zip, "Tallyport backup");
                zip.finish();
                zip.flush();
                out.getFD().sync();
            }
            Files.move(draft, file);
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    /** Builds the schema as it was when the backup was made, loads it in one transaction, and migrates it to today's. */
    static void restore(Login login, Schema schema, Path file) throws IOException, SQLException {
        try (ZipFile zip = new ZipFile(file.toFile());
                Connection connection = schema.first(login.unpooled()).getConnection()) {
            connection.setAutoCommit(false);
            Properties manifest = new Properties();
            manifest.load(zip.getInputStream(entry(zip, MANIFEST)));
            int version = Integer.parseInt(manifest.getProperty(VERSION, "0"));
            JdbcTemplate sql = on(connection);
            int applied = changesets(sql);
            connection.commit();
            if (applied < version) {
                new Migrations(login.unpooled(), schema, version - applied).afterPropertiesSet();
                connection.commit();
            }
            if (changesets(sql) != version) {
                throw new StartupException(
                        "The backup has schema version " + version + " and the database has " + changesets(sql)
                                + ". Restore into an empty database, with a release no older than the backup.");
            }
            sql.execute(Login.NO_TIMEOUTS);
            sql.execute("lock table ledgers in exclusive mode");
            if (schema.holdsData(sql) || SandboxMark.lead(sql, schema).isPresent()) {
                throw new StartupException(
                        "The database at " + login
                                + " already holds data, and a restore never overwrites any. Restore into an empty database or a new TALLYPORT_DATA_DIR.");
            }
            sql.execute("delete from ledgers");
            for (String table : TABLES.stream().filter(manifest::containsKey).toList()) {
                load(connection, zip, table, manifest.getProperty(table));
            }
            connection.commit();
            sql.execute(Login.NO_TIMEOUTS);
            TABLES.stream().filter(manifest::containsKey).forEach(table -> sql.execute("analyze " + table));
            connection.commit();
        }
        Migrations.all(login.unpooled(), schema).afterPropertiesSet();
    }

    private static void load(Connection connection, ZipFile zip, String table, String columns)
            throws IOException, SQLException {
        ZipEntry entry = entry(zip, table + ".tsv");
        if (!columns.matches("[a-z_,]+")) {
            throw new ZipException("the manifest is damaged");
        }
        try (CheckedInputStream rows = new CheckedInputStream(zip.getInputStream(entry), new CRC32())) {
            copier(connection).copyIn("copy " + table + " (" + columns + ") from stdin", rows);
            if (rows.getChecksum().getValue() != entry.getCrc()) {
                throw new ZipException(entry.getName() + " is damaged");
            }
        }
    }

    private static ZipEntry entry(ZipFile zip, String name) throws ZipException {
        return Optional.ofNullable(zip.getEntry(name))
                .orElseThrow(() -> new ZipException("this is no Tallyport backup: it has no " + name));
    }

    private static int changesets(JdbcTemplate sql) {
        return sql.queryForObject("select to_regclass('databasechangelog')::text", String.class) == null
                ? 0
                : requireNonNull(sql.queryForObject(
                        "select count(*) from databasechangelog where author = 'tallyport'", Integer.class));
    }

    private static JdbcTemplate on(Connection connection) {
        return new JdbcTemplate(new SingleConnectionDataSource(connection, true));
    }

    private static CopyManager copier(Connection connection) throws SQLException {
        return connection.unwrap(PGConnection.class).getCopyAPI();
    }
}
