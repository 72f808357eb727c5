package io.tallyport.mybatis.support;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.tallyport.domain.Internal;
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
@Internal
public record Row(ResultSet results, TypeHandlerRegistry readers) {
    private static final JsonMapper JSON = JsonMapper.builder()
            .enable(DeserializationFeature.USE_LONG_FOR_INTS)
            .build();

    /** The record that another mapper would read from these columns. */
    public <T> T as(Class<T> type) throws SQLException {
        return readers.getTypeHandler(type).getResult(results, 1);
    }

    public String text(String column) throws SQLException {
        return results.getString(column);
    }

    public @Nullable String textOrNull(String column) throws SQLException {
        return results.getString(column);
    }

    public long number(String column) throws SQLException {
        return results.getLong(column);
    }

    public @Nullable Long numberOrNull(String column) throws SQLException {
        return results.getObject(column, Long.class);
    }

    public BigDecimal decimal(String column) throws SQLException {
        return results.getBigDecimal(column);
    }

    public @Nullable BigDecimal decimalOrNull(String column) throws SQLException {
        return results.getBigDecimal(column);
    }

    public Instant time(String column) throws SQLException {
        return requireNonNull(timeOrNull(column));
    }

    public @Nullable Instant timeOrNull(String column) throws SQLException {
        OffsetDateTime time = results.getObject(column, OffsetDateTime.class);
        return time == null ? null : time.toInstant();
    }

    public <E extends Enum<E> & Coded> E code(Class<E> type, String column) throws SQLException {
        return Coded.parse(type, column, text(column));
    }

    @SuppressWarnings("unchecked")
    public <T> List<T> list(String column) throws SQLException {
        java.sql.Array array = results.getArray(column);
        return array == null ? List.of() : List.of((T[]) array.getArray());
    }

    public <T> T json(String column, TypeReference<T> type, T absent) throws SQLException {
        String json = textOrNull(column);
        try {
            return json == null ? absent : requireNonNullElse(JSON.readValue(json, type), absent);
        } catch (JacksonException otherShape) {
            throw Rejection.invalid(column, "has another shape");
        }
    }

    public Map<String, Object> data() throws SQLException {
        return object("data");
    }

    /** Empty for null. */
    public Map<String, Object> object(String column) throws SQLException {
        return json(column, new TypeReference<>() {}, Map.of());
    }

    public Metadata metadata() throws SQLException {
        return Metadata.stored(textOrNull("metadata"));
    }

    public LedgerId ledger() throws SQLException {
        return new LedgerId(text("ledger_id"));
    }

    public Money money(String column) throws SQLException {
        return new Money(new AssetCode(text("asset")), decimal(column));
    }

    public String hash() throws SQLException {
        return HexFormat.of().formatHex(results.getBytes("hash"));
    }

    public Origin origin() throws SQLException {
        return Origin.of(text("actor"), textOrNull("idempotency_key"), number("fingerprint"));
    }
}
