package io.tallyport.domain.input;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Map;

/** Instants as PostgreSQL keeps them. */
public final class Times {
    private static final Instant FIRST = Instant.parse("1900-01-01T00:00:00Z");
    private static final Instant LAST = Instant.parse("9999-12-31T23:59:59.999999Z");

    private static volatile Map.Entry<Instant, String> lastText = Map.entry(FIRST, FIRST.toString());

    private Times() {}

    /** RFC 3339 in UTC. A group's events share one instant, and formatting is slow, so the last text is kept. */
    public static String text(Instant instant) {
        Map.Entry<Instant, String> last = lastText;
        if (!last.getKey().equals(instant)) {
            last = Map.entry(instant, instant.toString());
            lastText = last;
        }
        return last.getValue();
    }

    public static Instant micros(Instant instant) {
        return instant.truncatedTo(ChronoUnit.MICROS);
    }

    /** A time that a caller wants stored. */
    public static Instant checked(String field, Instant instant) {
        if (instant.isBefore(FIRST) || instant.isAfter(LAST)) {
            throw Rejection.invalid(field, "must be in the years 1900 to 9999");
        }
        return micros(instant);
    }
}
