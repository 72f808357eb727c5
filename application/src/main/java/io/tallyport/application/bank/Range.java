package io.tallyport.application.bank;

import io.tallyport.application.journal.EntryLine;
import io.tallyport.domain.Internal;
import io.tallyport.domain.bank.BankStatement;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;

/**
 * Which lines or entries: those from one instant through another. An item is unmatched as of {@code asOf} if it has no
 * match, or one that is complete only later.
 */
@Internal
public record Range(Instant from, Instant through, Instant asOf) {
    public static final Instant START = EntryLine.Position.START.time();
    public static final Instant END = EntryLine.Position.END.time();

    static Range through(Instant last) {
        return new Range(START, last, last);
    }

    /** The lines of these days, whichever zone their files were read in. */
    public static Range inAnyZone(LocalDate first, LocalDate last) {
        return new Range(
                first.atStartOfDay().toInstant(ZoneOffset.MAX),
                last.atStartOfDay().toInstant(ZoneOffset.MIN),
                END);
    }

    public boolean overlaps(BankStatement statement) {
        return !statement.period().lastDay().isBefore(from)
                && !statement.period().firstDay().isAfter(through);
    }

    /** What lies before this range. */
    Range before() {
        return new Range(START, from.minusNanos(1000), asOf);
    }
}
