package io.tallyport.application.bank;

import io.tallyport.application.journal.EntryLine;
import io.tallyport.application.journal.EntryStore;
import io.tallyport.application.journal.TransferStore;
import io.tallyport.application.memory.Budget;
import io.tallyport.application.paging.Scan;
import io.tallyport.domain.Internal;
import io.tallyport.domain.bank.BankEntry;
import io.tallyport.domain.bank.BankLine;
import io.tallyport.domain.bank.BankStatement;
import io.tallyport.domain.bank.Match;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What reconciling reads and writes. */
@Internal
public record BankStores(
        ReconciliationStore reconciliations,
        BankLineStore lines,
        BankEntryStore entries,
        EntryStore journal,
        TransferStore transfers) {
    /** The most for a line. */
    static final long LARGEST_LINE = 32 << 10;

    public static final int LINES_PER_STEP = (int) (Budget.PAGE / LARGEST_LINE);

    /** The most for a match. */
    static final long LARGEST_MATCH = 400 << 10;

    static final int MATCHES_PER_STEP = (int) (Budget.PAGE / LARGEST_MATCH);

    public BankProgress progress(Mirror of) {
        return reconciliations.progress(of).orElseGet(BankProgress::none);
    }

    /** Takes the account's lock, and then reads. */
    public BankProgress lock(Mirror of) {
        reconciliations.lock(of);
        return progress(of);
    }

    /** Hands over those that have not been removed. */
    public void forEachStatement(Mirror of, Consumer<BankStatement> action) {
        new Scan<BankStatement>(last -> reconciliations.statements(
                        of, last.map(BankStatement::number).orElse(0L), Scan.PAGE))
                .forEachPage(page -> page.stream()
                        .filter(statement -> statement.removed() == null)
                        .forEach(action));
    }

    public Scan<Match> matches(Mirror of) {
        return new Scan<>(
                MATCHES_PER_STEP,
                last -> reconciliations.matches(of, last.map(Match::number).orElse(0L), MATCHES_PER_STEP));
    }

    public Optional<Match> match(Mirror of, long number) {
        return reconciliations.matches(of, number - 1, 1).stream()
                .filter(match -> match.number() == number)
                .findFirst();
    }

    public Scan<BankLine> linesAfter(Mirror of, long number) {
        return new Scan<>(
                LINES_PER_STEP,
                last -> lines.after(of, last.map(BankLine::number).orElse(number), LINES_PER_STEP));
    }

    public Scan<BankLine> linesIn(Mirror of, Range range) {
        return new Scan<>(
                LINES_PER_STEP,
                last -> lines.list(
                        of,
                        range,
                        null,
                        last.map(BankStores::position).orElse(EntryLine.Position.START),
                        LINES_PER_STEP));
    }

    public Scan<BankLine> withdrawnLines(Mirror of) {
        return new Scan<>(
                LINES_PER_STEP,
                last -> lines.withdrawn(of, last.map(BankLine::number).orElse(0L), LINES_PER_STEP));
    }

    public Map<Long, BankLine> linesByNumber(Mirror of, Stream<Long> numbers) {
        List<Long> wanted = numbers.distinct().toList();
        return wanted.isEmpty()
                ? Map.of()
                : lines.find(of, wanted).stream().collect(Collectors.toMap(BankLine::number, line -> line));
    }

    public Map<Long, BankEntry> entriesBySequence(Mirror of, Stream<Long> sequences) {
        List<Long> wanted = sequences.distinct().toList();
        return wanted.isEmpty()
                ? Map.of()
                : entries.find(of, wanted).stream().collect(Collectors.toMap(BankEntry::sequence, entry -> entry));
    }

    public Scan<BankLine> openLines(Mirror of, Instant guessedSince) {
        return new Scan<>(
                LINES_PER_STEP,
                last -> lines.open(
                        of,
                        guessedSince,
                        last.map(BankStores::position).orElse(EntryLine.Position.START),
                        LINES_PER_STEP));
    }

    public static EntryLine.Position position(BankLine line) {
        return new EntryLine.Position(line.at(), line.number());
    }
}
