package io.tallyport.application.journal;

import io.tallyport.application.paging.Page;
import io.tallyport.application.paging.PageRequest;
import io.tallyport.application.paging.Scan;
import io.tallyport.domain.ledger.Event;
import io.tallyport.domain.ledger.Head;
import io.tallyport.domain.ledger.LedgerId;
import io.tallyport.domain.transfer.Transfer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/**
 * One history over three tables. Transfers are most of a ledger, so each is its own event row rather than having a
 * second row in {@code events}; this class hides that.
 */
public final class Journal {
    /** A read stops after this many legs, so that its memory is bounded whatever the transfers are like. */
    private static final int MAX_LEGS_PER_READ = 5000;

    private final TransferStore transfers;
    private final EntryStore entries;
    private final EventStore events;

    /** Events in order, the stored entries of each transfer among them, and the last sequence that was looked for. */
    public record Span(List<Event> events, Map<Long, List<EntryLine>> entries, long through) {}

    public Journal(TransferStore transfers, EntryStore entries, EventStore events) {
        this.transfers = transfers;
        this.entries = entries;
        this.events = events;
    }

    public void append(LedgerId ledger, List<Event> appended) {
        Map<Boolean, List<Event>> byKind =
                appended.stream().collect(Collectors.partitioningBy(event -> event.fact() instanceof Transfer));
        List<Event> posted = byKind.getOrDefault(true, List.of());
        List<Event> others = byKind.getOrDefault(false, List.of());
        if (!posted.isEmpty()) {
            transfers.append(ledger, posted);
        }
        if (!others.isEmpty()) {
            events.append(ledger, others);
        }
    }

    /** The events that answered requests with these keys. */
    public List<Event> findByKeys(LedgerId ledger, Collection<String> keys) {
        List<Long> sequences = keys.isEmpty() ? List.of() : events.sequencesOfKeys(ledger, keys);
        if (sequences.isEmpty()) {
            return List.of();
        }
        List<Event> found = new ArrayList<>(complete(ledger, transfers.find(ledger, sequences)));
        found.addAll(events.find(ledger, sequences));
        return found;
    }

    /** Reads on from {@code after}, as far as {@code through} or as memory allows. */
    public Span read(LedgerId ledger, long after, long through) {
        List<TransferHeader> all = transfers.between(ledger, after, through);
        List<TransferHeader> headers = affordable(all);
        long end = headers.size() < all.size() ? headers.get(headers.size() - 1).sequence() : through;
        Map<Long, List<EntryLine>> lines = linesOf(ledger, headers);
        List<Event> found = new ArrayList<>(join(ledger, headers, lines));
        if (found.size() < end - after) {
            found.addAll(events.between(ledger, after, end));
            found.sort(Comparator.comparingLong(Event::sequence));
        }
        return new Span(found, lines, end);
    }

    /** Hands over the whole history up to {@code head}, in bounded memory. */
    public void readAll(Head head, Consumer<Span> action) {
        long after = 0;
        while (after < head.sequence()) {
            Span span = read(head.ledger(), after, Math.min(head.sequence(), after + Scan.PAGE));
            action.accept(span);
            after = span.through();
        }
    }

    /** Transfer events, newest first. */
    public Page<Event> searchTransfers(LedgerId ledger, TransferQuery query, long before, int limit) {
        List<Long> sequences = transfers.search(ledger, query, before, limit + 1);
        if (sequences.isEmpty()) {
            return new Page<>(List.of(), null);
        }
        List<TransferHeader> headers =
                new ArrayList<>(transfers.find(ledger, sequences.subList(0, Math.min(limit, sequences.size()))));
        Collections.reverse(headers);
        List<Event> found = complete(ledger, affordable(headers));
        return new Page<>(
                found,
                found.size() < sequences.size()
                        ? PageRequest.encode(found.get(found.size() - 1).sequence())
                        : null);
    }

    /** Adds their entries to headers. */
    public List<Event> complete(LedgerId ledger, List<TransferHeader> headers) {
        return join(ledger, headers, linesOf(ledger, headers));
    }

    private Map<Long, List<EntryLine>> linesOf(LedgerId ledger, List<TransferHeader> headers) {
        return headers.isEmpty()
                ? Map.of()
                : entries
                        .ofTransfers(
                                ledger,
                                headers.stream().map(TransferHeader::sequence).toList())
                        .stream()
                        .collect(Collectors.groupingBy(EntryLine::sequence));
    }

    private static List<Event> join(LedgerId ledger, List<TransferHeader> headers, Map<Long, List<EntryLine>> lines) {
        return headers.stream()
                .map(header -> header.event(ledger, lines.getOrDefault(header.sequence(), List.of())))
                .toList();
    }

    private static List<TransferHeader> affordable(List<TransferHeader> headers) {
        int count = 0;
        int legs = 0;
        while (count < headers.size() && legs < MAX_LEGS_PER_READ) {
            legs += headers.get(count++).legs();
        }
        return headers.subList(0, count);
    }
}
