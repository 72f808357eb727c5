package io.tallyport.application.bank;

import io.tallyport.application.journal.EntryLine;
import io.tallyport.domain.Internal;
import io.tallyport.domain.bank.Names;
import java.time.Instant;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * How far an account's reconciliation has come.
 *
 * @param copied the last of the account's entries that is among its bank entries
 * @param nameLengths those of all their {@link Names}
 * @param statements the last number given, as are {@code lines} and {@code matches}
 * @param dueSince null if nothing has changed since matching last ran; otherwise the earliest time of a new entry
 */
@Internal
public record BankProgress(
        EntryLine.Position copied,
        BitSet nameLengths,
        long statements,
        long lines,
        long matches,
        @Nullable Instant dueSince) {
    static BankProgress none() {
        return new BankProgress(
                new EntryLine.Position(EntryLine.Position.START.time(), 0), new BitSet(), 0, 0, 0, null);
    }

    BankProgress copied(EntryLine.Position last, BitSet lengths, Instant earliest) {
        return new BankProgress(
                last,
                lengths,
                statements,
                lines,
                matches,
                dueSince == null || earliest.isBefore(dueSince) ? earliest : dueSince);
    }

    BankProgress added(long lastStatement, long lastLine) {
        return new BankProgress(copied, nameLengths, lastStatement, lastLine, matches, dueSince).due();
    }

    BankProgress due() {
        return copied(copied, nameLengths, EntryLine.Position.END.time());
    }

    BankProgress matched(long lastMatch) {
        return new BankProgress(copied, nameLengths, statements, lines, lastMatch, dueSince);
    }

    BankProgress settled() {
        return new BankProgress(copied, nameLengths, statements, lines, matches, null);
    }
}
