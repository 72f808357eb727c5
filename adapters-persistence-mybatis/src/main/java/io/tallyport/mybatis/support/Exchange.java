package io.tallyport.mybatis.support;

import static java.util.Objects.requireNonNullElse;

import io.tallyport.application.boundary.WaitingStatements;
import io.tallyport.domain.Internal;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.ibatis.executor.Executor;
import org.apache.ibatis.executor.statement.StatementUtil;
import org.apache.ibatis.logging.jdbc.ConnectionLogger;
import org.apache.ibatis.mapping.BoundSql;
import org.apache.ibatis.mapping.MappedStatement;
import org.apache.ibatis.mapping.ParameterMapping;
import org.apache.ibatis.mapping.SqlCommandType;
import org.apache.ibatis.plugin.Interceptor;
import org.apache.ibatis.plugin.Intercepts;
import org.apache.ibatis.plugin.Invocation;
import org.apache.ibatis.plugin.Signature;
import org.apache.ibatis.reflection.MetaObject;
import org.apache.ibatis.session.ResultHandler;
import org.apache.ibatis.session.RowBounds;
import org.apache.ibatis.transaction.Transaction;
import org.apache.ibatis.type.JdbcType;
import org.apache.ibatis.type.TypeHandler;
import org.jspecify.annotations.Nullable;

/**
 * Statements that go to PostgreSQL as one text, and so in one round trip. MyBatis's own batches take a round trip for each
 * different statement, and cannot read.
 */
@Internal
public final class Exchange {
    private static final ThreadLocal<Exchange> OPEN = new ThreadLocal<>();

    private record Held(MappedStatement statement, @Nullable Object parameters, BoundSql sql, List<Object> rows) {}

    private final List<Held> statements = new ArrayList<>();
    private final boolean finishes;
    private boolean sent;

    private Exchange(boolean finishes) {
        this.finishes = finishes;
    }

    /** Runs the writes, holds back their statements, and sends those. */
    public static void write(Runnable writes, boolean finishes, Consumer<Exchange> sender) {
        Exchange exchange = new Exchange(finishes);
        exchange.during(() -> {
            writes.run();
            return true;
        });
        exchange.sendBy(sender);
    }

    /** Runs the reads to learn their statements, sends those, and runs them again with the answers. */
    public static <T> T read(Supplier<T> reads, Consumer<Exchange> sender) {
        Exchange exchange = new Exchange(false);
        exchange.during(reads);
        exchange.sendBy(sender);
        return exchange.during(reads);
    }

    private <T> T during(Supplier<T> work) {
        OPEN.set(this);
        try {
            return work.get();
        } finally {
            OPEN.remove();
        }
    }

    private void sendBy(Consumer<Exchange> sender) {
        if (!statements.isEmpty()) {
            sender.accept(this);
        }
        sent = true;
    }

    /** Takes the statements that mappers run while an exchange is open on their thread, and sends the exchange. */
    @Intercepts({
        @Signature(
                type = Executor.class,
                method = "update",
                args = {MappedStatement.class, Object.class}),
        @Signature(
                type = Executor.class,
                method = "query",
                args = {MappedStatement.class, Object.class, RowBounds.class, ResultHandler.class})
    })
    public static final class Collector implements Interceptor {
        /** The default would read the annotation again for each of the three handlers that every statement makes. */
        @Override
        public Object plugin(Object target) {
            return target instanceof Executor ? Interceptor.super.plugin(target) : target;
        }

        @Override
        public Object intercept(Invocation call) throws Throwable {
            MappedStatement statement = (MappedStatement) call.getArgs()[0];
            Object parameters = call.getArgs()[1];
            Transaction transaction = ((Executor) call.getTarget()).getTransaction();
            WriteGuard.check(statement, transaction);
            if (parameters instanceof Exchange whole) {
                whole.send(statement, transaction);
                return List.of();
            }
            Exchange exchange = OPEN.get();
            if (exchange != null && !exchange.sent) {
                exchange.statements.add(
                        new Held(statement, parameters, statement.getBoundSql(parameters), new ArrayList<>()));
                return call.getArgs().length == 2 ? 0 : List.of();
            }
            List<Object> answer = exchange == null ? null : exchange.answer(statement, parameters);
            if (answer == null && WaitingStatements.hasFirst()) {
                new Exchange(false).send(statement, transaction);
            }
            return answer == null ? call.proceed() : answer;
        }
    }

    /** Null for a query that only an earlier answer has led to. */
    private @Nullable List<Object> answer(MappedStatement statement, @Nullable Object parameters) {
        for (int i = 0; i < statements.size(); i++) {
            if (statements.get(i).statement().equals(statement)
                    && Objects.equals(statements.get(i).parameters(), parameters)) {
                return statements.remove(i).rows();
            }
        }
        return null;
    }

    /** It is logged, and timed out, as MyBatis would do for {@code sender}. */
    private void send(MappedStatement sender, Transaction transaction) throws SQLException {
        String first = WaitingStatements.takeFirst();
        String text = Stream.of(
                        Stream.of(first),
                        statements.stream().map(held -> held.sql().getSql()),
                        Stream.of(finishes ? WaitingStatements.takeLast() : ""))
                .flatMap(some -> some)
                .filter(sql -> !sql.isEmpty())
                .collect(Collectors.joining(";\n"));
        Connection connection = sender.getStatementLog().isDebugEnabled()
                ? ConnectionLogger.newInstance(transaction.getConnection(), sender.getStatementLog(), 0)
                : transaction.getConnection();
        try (PreparedStatement prepared = connection.prepareStatement(text)) {
            Integer timeout = sender.getConfiguration().getDefaultStatementTimeout();
            prepared.setQueryTimeout(requireNonNullElse(timeout, 0));
            StatementUtil.applyTransactionTimeout(prepared, timeout, transaction.getTimeout());
            bind(prepared);
            prepared.execute();
            if (statements.stream().anyMatch(held -> held.statement().getSqlCommandType() == SqlCommandType.SELECT)) {
                readRows(prepared, first.isEmpty() ? 0 : first.split(";").length);
            }
        }
    }

    @SuppressWarnings("unchecked") // A parameter's handler is the one for its type.
    private void bind(PreparedStatement prepared) throws SQLException {
        int index = 1;
        for (Held held : statements) {
            MetaObject values = held.statement().getConfiguration().newMetaObject(held.parameters());
            for (ParameterMapping parameter : held.sql().getParameterMappings()) {
                Object value =
                        held.parameters() instanceof Map ? values.getValue(parameter.getProperty()) : held.parameters();
                ((TypeHandler<Object>) parameter.getTypeHandler())
                        .setParameter(
                                prepared, index++, value, requireNonNullElse(parameter.getJdbcType(), JdbcType.NULL));
            }
        }
    }

    /** Every row is one {@code Binding}'s, or one column. */
    private void readRows(PreparedStatement prepared, int ahead) throws SQLException {
        for (int i = 0; i < ahead; i++) {
            prepared.getMoreResults();
        }
        for (Held held : statements) {
            TypeHandler<?> reader = held.statement()
                    .getConfiguration()
                    .getTypeHandlerRegistry()
                    .getTypeHandler(held.statement().getResultMaps().get(0).getType());
            try (ResultSet results = prepared.getResultSet()) {
                while (results.next()) {
                    held.rows().add(reader.getResult(results, 1));
                }
            }
            prepared.getMoreResults();
        }
    }
}
