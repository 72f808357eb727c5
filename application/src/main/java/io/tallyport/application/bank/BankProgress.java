package io.tallyport.application.bank;

import io.tallyport.application.journal.EntryLine;
import io.tallyport.domain.Internal;
import io.tallyport.domain.bank.Names;
import java.time.Instant;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How far an account's reconciliation has come.
 *
 * @param copied the last of the account's entries that is among its bank entries
 * @param nameLengths those of all their {@link Names}
 * @param statements the last number given, as are {@code lines} and {@code matches}
 * @param dueSince null if nothing has changed since matching last ran; otherwise the earliest time of a new entry or line
 * @param options those that uploads asked to have remembered, the latest first. Each line is a kind of file, a space, and its options.
 */
@Internal
public record BankProgress(
        EntryLine.Position copied,
        BitSet nameLengths,
        long statements,
        long lines,
        long matches,
        @Nullable Instant dueSince,
        Former former,
        String options) {
    private static final int MAX_REMEMBERED = 20;

    /**
     * The last line and the last match from version 1.1, which read and matched by other rules.
     *
     * @param checked whether those matches have been held against today's
     */
    public record Former(long lines, long matches, boolean checked) {}

    static BankProgress none() {
        return new BankProgress(
                new EntryLine.Position(EntryLine.Position.START.time(), 0),
                new BitSet(),
                0,
                0,
                0,
                null,
                new Former(0, 0, true),
                "");
    }

    public BankProgress copied(EntryLine.Position last, BitSet lengths, Instant earliest) {
        return new BankProgress(
                last,
                lengths,
                statements,
                lines,
                matches,
                dueSince == null || earliest.isBefore(dueSince) ? earliest : dueSince,
                former,
                options);
    }

    public BankProgress added(long lastStatement, long lastLine, Instant earliest) {
        return new BankProgress(copied, nameLengths, lastStatement, lastLine, matches, dueSince, former, options)
                .copied(copied, nameLengths, earliest);
    }

    public BankProgress due() {
        return copied(copied, nameLengths, EntryLine.Position.END.time());
    }

    public BankProgress matched(long lastMatch) {
        return new BankProgress(copied, nameLengths, statements, lines, lastMatch, dueSince, former, options);
    }

    public BankProgress settled() {
        return new BankProgress(
                copied,
                nameLengths,
                statements,
                lines,
                matches,
                null,
                new Former(former.lines(), former.matches(), true),
                options);
    }

    public Map<String, String> remembered() {
        Map<String, String> byKind = new LinkedHashMap<>();
        options.lines().map(line -> line.split(" ", 2)).forEach(parts -> byKind.put(parts[0], parts[1]));
        return byKind;
    }

    public BankProgress remembering(String kind, String given) {
        String next = Stream.concat(
                        Stream.of(kind + " " + given), options.lines().filter(line -> !line.startsWith(kind + " ")))
                .limit(MAX_REMEMBERED)
                .collect(Collectors.joining("\n"));
        return new BankProgress(copied, nameLengths, statements, lines, matches, dueSince, former, next);
    }
}
