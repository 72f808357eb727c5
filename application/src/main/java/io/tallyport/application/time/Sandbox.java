package io.tallyport.application.time;

import io.tallyport.domain.Internal;
import io.tallyport.domain.input.Rejection;
import io.tallyport.domain.input.Times;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.Period;
import java.time.ZoneOffset;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Moves a sandbox's time forward. It stops wherever something falls due, so that each thing happens at its own time. */
@Internal
public final class Sandbox {
    private static final int MAX_YEARS = 10;
    private static final Pattern SPAN = Pattern.compile("P(?=.)((?:\\d{1,9}[YMWD]){0,4})(T(?:\\d{1,9}[HMS]){1,3})?");

    private final SandboxClock clock;
    private final DueWork due;

    public Sandbox(SandboxClock clock, DueWork due) {
        this.clock = clock;
        this.due = due;
    }

    /** By an ISO 8601 duration, whose days and months are those of UTC. Returns the time after it. */
    public synchronized Instant advance(String duration) {
        Matcher parts = SPAN.matcher(duration);
        try {
            if (parts.matches()) {
                return move(
                        "advance",
                        Times.micros(clock.instant())
                                .atOffset(ZoneOffset.UTC)
                                .plus(parts.group(1).isEmpty() ? Period.ZERO : Period.parse("P" + parts.group(1)))
                                .plus(parts.group(2) == null ? Duration.ZERO : Duration.parse("P" + parts.group(2)))
                                .toInstant());
            }
        } catch (DateTimeException | ArithmeticException unfit) {
            throw notASpan();
        }
        throw notASpan();
    }

    private static Rejection notASpan() {
        return Rejection.invalid(
                "advance", "must be an ISO 8601 duration of at most " + MAX_YEARS + " years, such as P1M or PT2H");
    }

    /** Returns the time after it. */
    public synchronized Instant moveTo(Instant time) {
        Instant now = Times.micros(clock.instant());
        if (time.isBefore(now)) {
            throw Rejection.invalid("to", "must not be before " + now + ", since time only moves forward");
        }
        return move("to", time);
    }

    private Instant move(String field, Instant time) {
        if (time.isAfter(
                clock.instant().atOffset(ZoneOffset.UTC).plusYears(MAX_YEARS).toInstant())) {
            throw Rejection.invalid(field, "must be at most " + MAX_YEARS + " years ahead");
        }
        Instant end = Times.checked(field, time);
        for (Optional<Instant> stop = due.next(end); stop.isPresent(); stop = due.next(end)) {
            clock.jumpTo(stop.get());
            due.run();
        }
        clock.jumpTo(end);
        return Times.micros(clock.instant());
    }
}
