package io.tallyport.support;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.tallyport.application.write.WriteQueue;
import io.tallyport.bootstrap.Tallyport;
import io.tallyport.bootstrap.database.Login;
import io.tallyport.domain.ledger.LedgerId;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import javax.sql.DataSource;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.io.DefaultResourceLoader;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.SingleConnectionDataSource;
import org.springframework.test.util.ReflectionTestUtils;

/** The whole service in this JVM, on a real port and a real database. */
public record Node(ConfigurableApplicationContext context, Login login) implements AutoCloseable {
    public static final TestClock CLOCK = new TestClock();
    private static final Map<Adapter, Node> SHARED = new EnumMap<>(Adapter.class);
    private static final Map<Adapter, Node> SANDBOXES = new EnumMap<>(Adapter.class);

    /** One for each adapter serves most tests, each of which works in a ledger of its own. */
    public static synchronized Node shared(Adapter adapter) {
        return SHARED.computeIfAbsent(adapter, key -> Cleanup.atExit(start(adapter, Postgres.forSuite())));
    }

    /** Tests move its clock, so none may count on what time it is there. */
    public static synchronized Node sandbox(Adapter adapter) {
        return SANDBOXES.computeIfAbsent(
                adapter, key -> Cleanup.atExit(start(adapter, Postgres.fresh(), "--tallyport.sandbox=true")));
    }

    public static Node start(Adapter adapter, Login login, String... settings) {
        return start(Node.class.getClassLoader(), adapter, login, settings);
    }

    /** With a class loader that may hide some of the libraries. */
    public static Node start(ClassLoader classes, Adapter adapter, Login login, String... settings) {
        List<String> arguments = new ArrayList<>(List.of(
                "--server.port=0",
                "--spring.profiles.active=" + adapter.profile(),
                "--spring.datasource.url=" + login.url(),
                "--tallyport.admin-key=" + Api.ADMIN_KEY,
                "--tallyport.webhooks.allowed-hosts=127.0.0.1",
                "--spring.datasource.hikari.minimum-idle=2"));
        if (login.user() != null) {
            arguments.addAll(List.of(
                    "--spring.datasource.username=" + login.user(),
                    "--spring.datasource.password=" + login.password()));
        }
        arguments.addAll(List.of(settings));
        return new Node(
                new SpringApplicationBuilder(new DefaultResourceLoader(classes), Tallyport.class)
                        .registerShutdownHook(false)
                        .initializers(context -> context.getBeanFactory().registerSingleton("testClock", CLOCK))
                        .run(arguments.toArray(String[]::new)),
                login);
    }

    public Api api() {
        return Api.admin(context.getEnvironment().getRequiredProperty("local.server.port", Integer.class));
    }

    public <T> T bean(Class<T> type) {
        return context.getBean(type);
    }

    /** On connections of its own, so it sees only what is committed. */
    public JdbcTemplate sql() {
        return Postgres.sql(login);
    }

    /** In the present transaction, if there is one. */
    public JdbcTemplate joinedSql() {
        return new JdbcTemplate(bean(DataSource.class));
    }

    /** Takes a ledger's lock, as another node would, until the connection is closed. */
    public Connection lock(LedgerId ledger) throws SQLException {
        Connection connection = login.unpooled().getConnection();
        connection.setAutoCommit(false);
        new JdbcTemplate(new SingleConnectionDataSource(connection, true))
                .queryForList("select id from ledgers where id = ? for update", ledger.value());
        return connection;
    }

    /** How many requests have joined a ledger's queue, and still wait for their answers. */
    public int callers(LedgerId ledger) {
        Object queues = requireNonNull(ReflectionTestUtils.getField(bean(WriteQueue.class), "queues"));
        return (Integer)
                requireNonNullElse(((Map<?, ?>) ReflectionTestUtils.getField(queues, "callers")).get(ledger), 0);
    }

    @Override
    public void close() {
        context.close();
    }
}
