package io.tallyport.domain.ledger;

import static java.util.Objects.requireNonNull;

import io.tallyport.domain.input.Times;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import org.jspecify.annotations.Nullable;

/**
 * Where a ledger's history ends. Whoever holds the lock on this row is the ledger's only writer.
 *
 * @param closedThrough nothing may take effect at or before this instant
 */
public record Head(
        LedgerId ledger,
        long sequence,
        String hash,
        Instant recordedAt,
        @Nullable Instant closedThrough) {
    public static final String FIRST_HASH = "0".repeat(64);

    public static Head empty(LedgerId ledger) {
        return new Head(ledger, 0, FIRST_HASH, Instant.EPOCH, null);
    }

    /** The ledger's time: the clock's, but never before the last event or inside a closed period. */
    public Instant timeAt(Instant clock) {
        Instant now = clock.isBefore(recordedAt) ? recordedAt : Times.micros(clock);
        return isClosedAt(now) ? requireNonNull(closedThrough).plus(1, ChronoUnit.MICROS) : now;
    }

    public boolean isClosedAt(Instant instant) {
        return closedThrough != null && !instant.isAfter(closedThrough);
    }

    Event next(Instant now, Origin origin, Fact fact) {
        String nextHash = new Event(ledger, sequence + 1, now, origin, fact, "").hashAfter(hash);
        return new Event(ledger, sequence + 1, now, origin, fact, nextHash);
    }

    /** The head once {@code event} is the last of the history. */
    public Head after(Event event) {
        Instant closed = switch (event.fact().type()) {
            case Closing.EVENT -> Closing.of(event.fact()).through();
            case Reopening.EVENT -> Reopening.closedThrough(event.fact());
            default -> closedThrough;
        };
        return new Head(ledger, event.sequence(), event.hash(), event.recordedAt(), closed);
    }
}
