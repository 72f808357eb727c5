package io.tallyport.web.console.account;

import io.tallyport.application.journal.EntryLine;
import io.tallyport.application.memory.Footprint;
import io.tallyport.application.report.StatementReader;
import io.tallyport.domain.account.AccountId;
import io.tallyport.domain.money.Money;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Hands over a statement with one row for each payment, however many of its legs touch the account. */
final class StatementRows implements StatementReader {
    private static final int MAX_PARTS = 10;

    /** What went to, or came from, one other account. */
    public record Part(AccountId other, Money amount) {}

    /**
     * One payment.
     *
     * @param last its last line, which has the balance that it left
     * @param parts the largest few, and {@code more} is how many others there are
     */
    public record Row(StatementReader.Line last, Money total, List<Part> parts, int more) {}

    private final Function<List<EntryLine>, Map<Long, AccountId>> counterparties;
    private final long most;
    private final Consumer<Money> opening;
    private final Consumer<List<Row>> rows;
    private final List<Line> waiting = new ArrayList<>();
    private String transfer = "";
    private long count;
    private boolean cut;

    /** It ends with the payment that has the {@code most}th entry. */
    StatementRows(
            Function<List<EntryLine>, Map<Long, AccountId>> counterparties,
            long most,
            Consumer<Money> opening,
            Consumer<List<Row>> rows) {
        this.counterparties = counterparties;
        this.most = most;
        this.opening = opening;
        this.rows = rows;
    }

    @Override
    public void begin(Money balance) {
        opening.accept(balance);
    }

    @Override
    public void line(Line line) {
        if (!line.transfer().equals(transfer)) {
            transfer = line.transfer();
            cut = count >= most;
            if (waiting.size() >= Footprint.ROWS_PER_PAGE / 2) {
                flush();
            }
        }
        if (!cut) {
            count++;
            waiting.add(line);
        }
    }

    @Override
    public boolean wantsMore() {
        return !cut;
    }

    /** Call it once more at the end. */
    void flush() {
        Map<Long, AccountId> others =
                counterparties.apply(waiting.stream().map(Line::stored).toList());
        rows.accept(waiting.stream()
                .collect(Collectors.groupingBy(Line::transfer, LinkedHashMap::new, Collectors.toList()))
                .values()
                .stream()
                .map(lines -> row(lines, others))
                .toList());
        waiting.clear();
    }

    private static Row row(List<Line> lines, Map<Long, AccountId> others) {
        Map<AccountId, Money> sums = new LinkedHashMap<>();
        lines.stream()
                .map(line -> line.stored().entry())
                .forEach(entry ->
                        sums.merge(others.getOrDefault(entry.version(), entry.account()), entry.amount(), Money::plus));
        return new Row(
                lines.get(lines.size() - 1),
                sums.values().stream().reduce(Money::plus).orElseThrow(),
                sums.entrySet().stream()
                        .map(sum -> new Part(sum.getKey(), sum.getValue()))
                        .sorted(Comparator.comparing(
                                        (Part part) -> part.amount().value().abs())
                                .reversed())
                        .limit(MAX_PARTS)
                        .toList(),
                Math.max(0, sums.size() - MAX_PARTS));
    }
}
