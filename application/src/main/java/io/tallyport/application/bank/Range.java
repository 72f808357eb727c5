package io.tallyport.application.bank;

import io.tallyport.application.journal.EntryLine;
import io.tallyport.domain.Internal;
import java.time.Instant;

/**
 * Which lines or entries: those from one instant through another. An item is unmatched as of {@code asOf} if it has no
 * match, or one that is complete only later.
 */
@Internal
public record Range(Instant from, Instant through, Instant asOf) {
    static final Instant START = EntryLine.Position.START.time();
    static final Instant END = EntryLine.Position.END.time();

    static Range through(Instant last) {
        return new Range(START, last, last);
    }

    /** What lies before this range. */
    Range before() {
        return new Range(START, from.minusNanos(1000), asOf);
    }
}
