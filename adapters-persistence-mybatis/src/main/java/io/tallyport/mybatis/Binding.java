package io.tallyport.mybatis;

import static java.util.Objects.requireNonNull;

import io.tallyport.mybatis.support.Row;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.sql.CallableStatement;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.util.List;
import java.util.function.Function;
import org.apache.ibatis.type.BaseTypeHandler;
import org.apache.ibatis.type.JdbcType;
import org.apache.ibatis.type.TypeHandlerRegistry;
import org.jspecify.annotations.Nullable;
import org.springframework.util.Assert;
import org.springframework.util.ReflectionUtils;

/**
 * A type handler made of a function. One that reads builds an immutable record from a whole row, which needs no result
 * map and no reflection.
 *
 * @param <T> the Java type
 */
final class Binding<T> extends BaseTypeHandler<T> {
    /** Builds a record from the current row. */
    @FunctionalInterface
    interface Reader<T> {
        T read(ResultSet results) throws SQLException;
    }

    private final @Nullable Function<T, Object> toJdbc;
    private final @Nullable Reader<T> reader;

    private Binding(@Nullable Function<T, Object> toJdbc, @Nullable Reader<T> reader) {
        this.toJdbc = toJdbc;
        this.reader = reader;
    }

    static <T> void text(TypeHandlerRegistry types, Class<T> type, Function<T, String> toText) {
        parameter(types, type, toText::apply);
    }

    static <T> void parameter(TypeHandlerRegistry types, Class<T> type, Function<T, Object> toJdbc) {
        types.register(type, new Binding<>(toJdbc, null));
    }

    /** Makes each static method that takes a {@link Row} the reader of the type that it returns, for every mapper. */
    static void rowsOf(TypeHandlerRegistry types, Class<?> owner) {
        for (Method method : owner.getDeclaredMethods()) {
            if (Modifier.isStatic(method.getModifiers())
                    && Modifier.isPublic(method.getModifiers())
                    && List.of(method.getParameterTypes()).equals(List.of(Row.class))) {
                row(types, method.getReturnType(), method);
            }
        }
    }

    private static <T> void row(TypeHandlerRegistry types, Class<T> type, Method reader) {
        Assert.state(!types.hasTypeHandler(type), () -> type + " has two readers");
        ReflectionUtils.makeAccessible(reader);
        types.register(
                type,
                new Binding<>(
                        null,
                        results -> requireNonNull(
                                type.cast(ReflectionUtils.invokeMethod(reader, null, new Row(results, types))))));
    }

    static <T> void both(TypeHandlerRegistry types, Class<T> type, Function<T, Object> toJdbc, Reader<T> reader) {
        types.register(type, new Binding<>(toJdbc, reader));
    }

    @Override
    public void setNonNullParameter(PreparedStatement statement, int index, T value, @Nullable JdbcType type)
            throws SQLException {
        statement.setObject(
                index, requireNonNull(toJdbc, "This type is only read").apply(value));
    }

    @Override
    public T getNullableResult(ResultSet results, String firstColumn) throws SQLException {
        return getNullableResult(results, 1);
    }

    @Override
    public T getNullableResult(ResultSet results, int firstColumn) throws SQLException {
        return requireNonNull(reader, "This type is only written").read(results);
    }

    @Override
    public T getNullableResult(CallableStatement statement, int column) throws SQLException {
        throw new SQLFeatureNotSupportedException("No mapper calls a procedure");
    }
}
