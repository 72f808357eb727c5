package io.tallyport.application.bank;

import static java.util.Objects.requireNonNull;

import io.tallyport.application.journal.EntryLine;
import io.tallyport.application.memory.Footprint;
import io.tallyport.application.paging.Scan;
import io.tallyport.domain.Internal;
import io.tallyport.domain.bank.BankEntry;
import io.tallyport.domain.bank.Names;
import java.math.BigDecimal;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Reads an account's entries on from a position, as one {@link BankEntry} for each transfer. */
@Internal
public final class EntryReader {
    public final BitSet nameLengths = new BitSet();

    private final BankStores stores;
    private final Mirror of;
    private final Scan<EntryLine> lines;
    private EntryLine.Position reached;

    public EntryReader(BankStores stores, Mirror of, EntryLine.Position after) {
        this.stores = stores;
        this.of = of;
        this.reached = after;
        this.lines = new Scan<>(last -> stores.journal()
                .recorded(
                        of.ledger(),
                        of.account(),
                        last.map(EntryLine::recorded).orElse(after),
                        Range.END,
                        true,
                        Scan.PAGE));
    }

    public EntryLine.Position reached() {
        return reached;
    }

    /** The next few; none at the end. */
    public List<BankEntry> next() {
        Map<Long, BigDecimal> sums = new HashMap<>();
        for (EntryLine line = lines.peek();
                line != null && (sums.size() < Footprint.ROWS_PER_PAGE || sums.containsKey(line.sequence()));
                line = lines.peek()) {
            sums.merge(line.sequence(), line.entry().amount().value().negate(), BigDecimal::add);
            reached = lines.take().recorded();
        }
        return sums.isEmpty()
                ? List.of()
                : stores.transfers().find(of.ledger(), List.copyOf(sums.keySet())).stream()
                        .map(transfer -> new BankEntry(
                                transfer.sequence(),
                                transfer.effectiveAt(),
                                requireNonNull(sums.get(transfer.sequence())),
                                Names.of(transfer.origin().keyOrNull(), nameLengths),
                                Names.of(transfer.metadata().values().get("reference"), nameLengths),
                                null,
                                transfer.link().reverses()))
                        .toList();
    }
}
