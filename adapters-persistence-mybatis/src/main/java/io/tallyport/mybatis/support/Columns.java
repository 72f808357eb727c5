package io.tallyport.mybatis.support;

import io.tallyport.domain.Internal;
import io.tallyport.domain.input.Coded;
import io.tallyport.domain.ledger.Event;
import io.tallyport.domain.ledger.LedgerId;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.Collection;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * Rows turned into one array for each column, for {@code unnest}. However many rows there are, the statement is the
 * same, so it is prepared once and sent in one round trip.
 *
 * @param <T> a row
 */
@Internal
public final class Columns<T> {
    private final List<T> rows;
    private final Map<String, Object> parameters = new HashMap<>();

    /** Reads one column of a row. */
    @FunctionalInterface
    public interface Column<T, V> {
        @Nullable
        V of(T row);
    }

    public Columns(LedgerId ledger, List<T> rows) {
        this.rows = rows;
        parameters.put("ledger", ledger);
    }

    /** Also for what SQL casts from text: decimals, JSON, times that may be absent. */
    public Columns<T> text(String name, Column<T, Object> column) {
        @Nullable String[] values = new String[rows.size()];
        for (int i = 0; i < values.length; i++) {
            Object value = column.of(rows.get(i));
            values[i] = value == null
                    ? null
                    : value instanceof Enum<?> && value instanceof Coded coded
                            ? coded.code()
                            : value instanceof BigDecimal decimal ? decimal.toPlainString() : value.toString();
        }
        return with(name, values);
    }

    public Columns<T> number(String name, ToLongFunction<T> column) {
        return with(name, rows.stream().mapToLong(column).toArray());
    }

    public Columns<T> numberOrNull(String name, Column<T, Long> column) {
        return with(name, rows.stream().map(column::of).toArray(Long[]::new));
    }

    /** Microseconds since 1970, which PostgreSQL turns into a time far faster than it parses one. Exact until 2255. */
    public Columns<T> micros(String name, Function<T, Instant> column) {
        return number(name, row -> {
            Instant time = column.apply(row);
            return time.getEpochSecond() * 1_000_000 + time.getNano() / 1000;
        });
    }

    public Columns<T> with(String name, Object value) {
        parameters.put(name, value);
        return this;
    }

    public Map<String, Object> parameters() {
        return parameters;
    }

    /** The columns that make a row an event. */
    public static Columns<Event> ofEvents(LedgerId ledger, List<Event> events) {
        return new Columns<>(ledger, events)
                .number("sequence", Event::sequence)
                .micros("recorded", Event::recordedAt)
                .number("fingerprint", event -> event.origin().fingerprint())
                .text("actor", event -> event.origin().actor())
                .text("key", event -> event.origin().key())
                .with(
                        "hash",
                        events.stream()
                                .map(event -> HexFormat.of().parseHex(event.hash()))
                                .toArray(byte[][]::new));
    }

    /** A collection of sequences or of strings, as an array. An empty one is of strings, so SQL casts one of sequences. */
    public static Object array(Collection<?> values) {
        return !values.isEmpty() && values.iterator().next() instanceof Long
                ? values.stream().mapToLong(Long.class::cast).toArray()
                : values.toArray(String[]::new);
    }
}
