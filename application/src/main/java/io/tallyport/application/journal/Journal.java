package io.tallyport.application.journal;

import io.tallyport.application.memory.Budget;
import io.tallyport.application.memory.Footprint;
import io.tallyport.application.paging.Page;
import io.tallyport.application.paging.PageRequest;
import io.tallyport.application.paging.Scan;
import io.tallyport.domain.Internal;
import io.tallyport.domain.ledger.Event;
import io.tallyport.domain.ledger.Head;
import io.tallyport.domain.ledger.LedgerId;
import io.tallyport.domain.transfer.Transfer;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.LongStream;

/**
 * One history over three tables. Transfers are most of a ledger, so each is its own event row rather than having a
 * second row in {@code events}; this class hides that.
 */
public class Journal {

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

    /** The outlines of the events that answered requests with these keys, oldest first. A request that waited for approval has two. */
    public List<Outline> outlinesOfKeys(LedgerId ledger, Collection<String> keys) {
        return outlines(ledger, keys.isEmpty() ? List.of() : events.sequencesOfKeys(ledger, keys));
    }

    /** Oldest first. */
    public List<Outline> outlines(LedgerId ledger, List<Long> sequences) {
        List<Outline> found = new ArrayList<>(sequences.isEmpty() ? List.of() : transfers.outlines(ledger, sequences));
        if (found.size() < sequences.size()) {
            found.addAll(events.outlines(ledger, sequences));
        }
        found.sort(Comparator.comparingLong(Outline::sequence));
        return found;
    }

    /** All of these events, in any order. */
    public List<Event> load(LedgerId ledger, List<Outline> outlines) {
        return load(ledger, outlines, new HashMap<>());
    }

    private List<Event> load(LedgerId ledger, List<Outline> outlines, Map<Long, List<EntryLine>> lines) {
        List<Long> posted =
                Outline.sequences(outlines.stream().filter(Outline::isTransfer).toList());
        List<Long> others = Outline.sequences(
                outlines.stream().filter(outline -> !outline.isTransfer()).toList());
        List<TransferHeader> headers = posted.isEmpty() ? List.of() : transfers.find(ledger, posted);
        lines.putAll(linesOf(ledger, headers));
        List<Event> found = new ArrayList<>(join(ledger, headers, lines));
        if (!others.isEmpty()) {
            found.addAll(events.find(ledger, others));
        }
        return found;
    }

    /** Reads on from {@code after}, as far as {@code through} or as a page's memory allows. */
    public Span read(LedgerId ledger, long after, long through) {
        return read(ledger, after, through, Budget.PAGE);
    }

    /** Reads one event at least, and no more than fit in {@code bytes}. */
    public Span read(LedgerId ledger, long after, long through, long bytes) {
        long last = Math.min(through, after + Math.min(10 * Scan.PAGE, 1 + bytes / Footprint.RECORD));
        return span(ledger, outlines(ledger, range(after, last)), last, bytes);
    }

    private Span span(LedgerId ledger, List<Outline> outlines, long through, long bytes) {
        List<Event> found = new ArrayList<>();
        Map<Long, List<EntryLine>> lines = new HashMap<>();
        int count = Outline.loadWithin(bytes, outlines, step -> {
            List<Event> loaded = load(ledger, step, lines);
            found.addAll(loaded);
            return loaded;
        });
        found.sort(Comparator.comparingLong(Event::sequence));
        return new Span(
                found, lines, count < outlines.size() ? outlines.get(count - 1).sequence() : through);
    }

    private static List<Long> range(long after, long through) {
        return LongStream.rangeClosed(after + 1, through).boxed().toList();
    }

    /** Hands over the whole history up to {@code head}, in bounded memory. */
    public void readAll(Head head, Consumer<Span> action) {
        readAll(head, outline -> true, action);
    }

    /** Like {@link #readAll(Head, Consumer)}, for the events that are {@code wanted}. */
    public void readAll(Head head, Predicate<Outline> wanted, Consumer<Span> action) {
        for (long after = 0; after < head.sequence(); after += Scan.PAGE) {
            long through = Math.min(head.sequence(), after + Scan.PAGE);
            List<Outline> rest = outlines(head.ledger(), range(after, through)).stream()
                    .filter(wanted)
                    .toList();
            while (!rest.isEmpty()) {
                Span span = span(head.ledger(), rest, through, Budget.PAGE);
                action.accept(span);
                rest = rest.stream()
                        .filter(outline -> outline.sequence() > span.through())
                        .toList();
            }
        }
    }

    /** The sequence of the first event that was recorded at this instant or later, or the next to come. Recorded times never go back. */
    @Internal
    public long firstRecordedFrom(Head head, Instant instant) {
        long first = head.sequence() + 1;
        for (long earlier = head.recordedAt().isBefore(instant) ? head.sequence() : 0; earlier + 1 < first; ) {
            List<Long> middle = List.of((earlier + first) / 2);
            boolean before = transfers.find(head.ledger(), middle).stream()
                    .map(TransferHeader::recordedAt)
                    .findFirst()
                    .or(() -> events.find(head.ledger(), middle).stream()
                            .map(Event::recordedAt)
                            .findFirst())
                    .filter(instant::isAfter)
                    .isPresent();
            earlier = before ? middle.get(0) : earlier;
            first = before ? first : middle.get(0);
        }
        return first;
    }

    /** Transfer events, newest first. */
    public Page<Event> searchTransfers(LedgerId ledger, TransferQuery query, long before, int limit) {
        return searchTransfers(ledger, query, before, limit, Budget.PAGE);
    }

    public Page<Event> searchTransfers(LedgerId ledger, TransferQuery query, long before, int limit, long bytes) {
        List<Long> sequences = transfers.search(ledger, query, before, limit + 1);
        List<Outline> outlines = outlines(ledger, sequences.subList(0, Math.min(limit, sequences.size())));
        Collections.reverse(outlines);
        List<Event> found = span(ledger, outlines, 0, bytes).events();
        Collections.reverse(found);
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
}
