package io.tallyport.mybatis;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.tallyport.domain.input.Coded;
import io.tallyport.domain.input.Metadata;
import io.tallyport.domain.input.Rejection;
import io.tallyport.domain.ledger.LedgerId;
import io.tallyport.domain.ledger.Origin;
import io.tallyport.domain.money.AssetCode;
import io.tallyport.domain.money.Money;
import java.math.BigDecimal;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.apache.ibatis.type.TypeHandlerRegistry;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.type.TypeReference;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.json.JsonMapper;

/** The current row of a result, in the domain's types. */
record Row(ResultSet results, TypeHandlerRegistry readers) {
    private static final JsonMapper JSON = JsonMapper.builder()
            .enable(DeserializationFeature.USE_LONG_FOR_INTS)
            .build();

    /** The record that another mapper would read from these columns. */
    <T> T as(Class<T> type) throws SQLException {
        return readers.getTypeHandler(type).getResult(results, 1);
    }

    String text(String column) throws SQLException {
        return results.getString(column);
    }

    @Nullable
    String textOrNull(String column) throws SQLException {
        return results.getString(column);
    }

    long number(String column) throws SQLException {
        return results.getLong(column);
    }

    @Nullable
    Long numberOrNull(String column) throws SQLException {
        return results.getObject(column, Long.class);
    }

    BigDecimal decimal(String column) throws SQLException {
        return results.getBigDecimal(column);
    }

    @Nullable
    BigDecimal decimalOrNull(String column) throws SQLException {
        return results.getBigDecimal(column);
    }

    Instant time(String column) throws SQLException {
        return requireNonNull(timeOrNull(column));
    }

    @Nullable
    Instant timeOrNull(String column) throws SQLException {
        OffsetDateTime time = results.getObject(column, OffsetDateTime.class);
        return time == null ? null : time.toInstant();
    }

    <E extends Enum<E> & Coded> E code(Class<E> type, String column) throws SQLException {
        return Coded.parse(type, column, text(column));
    }

    @SuppressWarnings("unchecked")
    <T> List<T> list(String column) throws SQLException {
        java.sql.Array array = results.getArray(column);
        return array == null ? List.of() : List.of((T[]) array.getArray());
    }

    <T> T json(String column, TypeReference<T> type, T absent) throws SQLException {
        String json = textOrNull(column);
        try {
            return json == null ? absent : requireNonNullElse(JSON.readValue(json, type), absent);
        } catch (JacksonException otherShape) {
            throw Rejection.invalid(column, "has another shape");
        }
    }

    Map<String, Object> data() throws SQLException {
        return object("data");
    }

    /** Empty for null. */
    Map<String, Object> object(String column) throws SQLException {
        return json(column, new TypeReference<>() {}, Map.of());
    }

    Metadata metadata() throws SQLException {
        return Metadata.stored(textOrNull("metadata"));
    }

    LedgerId ledger() throws SQLException {
        return new LedgerId(text("ledger_id"));
    }

    Money money(String column) throws SQLException {
        return new Money(new AssetCode(text("asset")), decimal(column));
    }

    String hash() throws SQLException {
        return HexFormat.of().formatHex(results.getBytes("hash"));
    }

    Origin origin() throws SQLException {
        return Origin.of(text("actor"), textOrNull("idempotency_key"), number("fingerprint"));
    }
}
