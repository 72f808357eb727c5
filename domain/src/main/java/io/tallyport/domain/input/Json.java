package io.tallyport.domain.input;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.time.Instant;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * JSON as plain maps and lists, and its canonical text (RFC 8785). The only numbers are integers, which spares us the
 * RFC's rules for fractions. Stored hashes depend on every byte written here.
 */
public final class Json {
    /** The largest integer that every JSON reader holds exactly. */
    public static final long MAX_INTEGER = (1L << 53) - 1;

    private Json() {}

    /**
     * An object from alternating names and values. Null values are left out, and values that JSON has no type for
     * (ids, amounts, instants) become their text.
     */
    public static Map<String, Object> object(@Nullable Object... namesAndValues) {
        Map<String, Object> object = new TreeMap<>();
        for (int i = 0; i < namesAndValues.length; i += 2) {
            Object value = namesAndValues[i + 1];
            if (value != null) {
                object.put((String) namesAndValues[i], plain(value));
            }
        }
        return object;
    }

    private static Object plain(Object value) {
        if (value instanceof String || value instanceof Long || value instanceof Boolean) {
            return value;
        }
        if (value instanceof Integer number) {
            return number.longValue();
        }
        if (value instanceof BigDecimal decimal) {
            return decimal.toPlainString();
        }
        if (value instanceof Instant instant) {
            return Times.text(instant);
        }
        // Tests for a class come before those for an interface, which cost far more when they fail.
        if (value instanceof Record) {
            return value.toString();
        }
        if (value instanceof Map || value instanceof List) {
            return value;
        }
        return value instanceof Coded coded ? coded.code() : value.toString();
    }

    public static String text(Map<String, Object> object, String name) {
        return (String) requireNonNull(object.get(name), name);
    }

    public static long integer(Map<String, Object> object, String name) {
        return ((Number) requireNonNull(object.get(name), name)).longValue();
    }

    /** A nested object or list, or {@code absent}. */
    @SuppressWarnings("unchecked")
    public static <T> T child(Map<String, Object> object, String name, T absent) {
        Object value = object.get(name);
        return value == null ? absent : (T) value;
    }

    /** Reads a record from stored JSON, which a change made by hand may have given any shape. */
    public static <T> T reading(String column, Supplier<T> reader) {
        try {
            return reader.get();
        } catch (RuntimeException otherShape) {
            throw Rejection.invalid(column, "has another shape");
        }
    }

    public static String canonical(Object value) {
        StringBuilder out = new StringBuilder(512);
        write(value, out);
        return out.toString();
    }

    private static void write(@Nullable Object value, StringBuilder out) {
        if (value instanceof String text) {
            quote(text, out);
        } else if (value instanceof MetadataText metadata) {
            out.append(metadata.canonical());
        } else if (value instanceof Map<?, ?> map) {
            Map<?, ?> sorted = map instanceof TreeMap ? map : new TreeMap<>(map);
            out.append('{');
            String comma = "";
            for (Map.Entry<?, ?> member : sorted.entrySet()) {
                quote((String) member.getKey(), out.append(comma));
                write(member.getValue(), out.append(':'));
                comma = ",";
            }
            out.append('}');
        } else if (value instanceof List<?> list) {
            out.append('[');
            String comma = "";
            for (Object element : list) {
                write(element, out.append(comma));
                comma = ",";
            }
            out.append(']');
        } else {
            out.append(value);
        }
    }

    private static void quote(String text, StringBuilder out) {
        out.append('"');
        int plain = 0;
        while (plain < text.length()
                && text.charAt(plain) >= ' '
                && text.charAt(plain) != '"'
                && text.charAt(plain) != '\\') {
            plain++;
        }
        if (plain == text.length()) {
            out.append(text).append('"');
            return;
        }
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            int named = "\"\\\b\f\n\r\t".indexOf(c);
            if (named >= 0) {
                out.append('\\').append("\"\\bfnrt".charAt(named));
            } else if (c < ' ') {
                out.append("\\u").append(HexFormat.of().toHexDigits(c));
            } else {
                out.append(c);
            }
        }
        out.append('"');
    }
}
