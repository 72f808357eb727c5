package io.tallyport.mybatis;

import static java.util.Objects.requireNonNullElse;

import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.apache.ibatis.executor.Executor;
import org.apache.ibatis.executor.parameter.ParameterHandler;
import org.apache.ibatis.mapping.BoundSql;
import org.apache.ibatis.mapping.MappedStatement;
import org.apache.ibatis.mapping.ParameterMapping;
import org.apache.ibatis.mapping.SqlSource;
import org.apache.ibatis.plugin.Interceptor;
import org.apache.ibatis.plugin.Intercepts;
import org.apache.ibatis.plugin.Invocation;
import org.apache.ibatis.plugin.Signature;
import org.apache.ibatis.reflection.MetaObject;
import org.apache.ibatis.scripting.defaults.DefaultParameterHandler;
import org.apache.ibatis.scripting.xmltags.XMLLanguageDriver;
import org.apache.ibatis.session.Configuration;
import org.apache.ibatis.type.JdbcType;
import org.apache.ibatis.type.TypeException;
import org.apache.ibatis.type.TypeHandler;

/**
 * Writes that go to PostgreSQL as one text of several statements, and so in one round trip. MyBatis's own batches take
 * a round trip for each different statement.
 */
final class Exchange {
    private static final ThreadLocal<Exchange> OPEN = new ThreadLocal<>();

    private record Held(BoundSql sql, MetaObject parameters) {}

    private final List<Held> statements = new ArrayList<>();

    /** Runs the writes, and holds back their statements. */
    static Exchange of(Runnable writes) {
        Exchange exchange = new Exchange();
        OPEN.set(exchange);
        try {
            writes.run();
        } finally {
            OPEN.remove();
        }
        return exchange;
    }

    boolean isEmpty() {
        return statements.isEmpty();
    }

    /** Takes the statements that mappers run while an exchange is open on their thread. */
    @Intercepts(
            @Signature(
                    type = Executor.class,
                    method = "update",
                    args = {MappedStatement.class, Object.class}))
    static final class Collector implements Interceptor {
        @Override
        public Object intercept(Invocation call) throws Throwable {
            Exchange exchange = OPEN.get();
            if (exchange == null) {
                return call.proceed();
            }
            MappedStatement statement = (MappedStatement) call.getArgs()[0];
            Object parameters = call.getArgs()[1];
            exchange.statements.add(new Held(
                    statement.getBoundSql(parameters),
                    statement.getConfiguration().newMetaObject(parameters)));
            return 0;
        }
    }

    /** For the mapper method that sends an exchange. Its text is the statements joined, and its parameters are theirs. */
    static final class Language extends XMLLanguageDriver {
        @Override
        public SqlSource createSqlSource(Configuration configuration, String script, Class<?> parameterType) {
            return exchange -> new BoundSql(configuration, ((Exchange) exchange).text(), List.of(), exchange);
        }

        @Override
        public ParameterHandler createParameterHandler(MappedStatement statement, Object exchange, BoundSql sql) {
            return new DefaultParameterHandler(statement, exchange, sql) {
                @Override
                public void setParameters(PreparedStatement prepared) {
                    try {
                        ((Exchange) exchange).bind(prepared);
                    } catch (SQLException e) {
                        throw new TypeException("A parameter could not be set", e);
                    }
                }
            };
        }
    }

    private String text() {
        return statements.stream().map(held -> held.sql().getSql()).collect(Collectors.joining(";\n"));
    }

    @SuppressWarnings("unchecked") // A parameter's handler is the one for its type.
    private void bind(PreparedStatement prepared) throws SQLException {
        int index = 1;
        for (Held held : statements) {
            for (ParameterMapping parameter : held.sql().getParameterMappings()) {
                ((TypeHandler<Object>) parameter.getTypeHandler())
                        .setParameter(
                                prepared,
                                index++,
                                held.parameters().getValue(parameter.getProperty()),
                                requireNonNullElse(parameter.getJdbcType(), JdbcType.NULL));
            }
        }
    }
}
