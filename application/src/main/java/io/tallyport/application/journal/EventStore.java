package io.tallyport.application.journal;

import io.tallyport.application.boundary.StoragePort;
import io.tallyport.application.boundary.Writes;
import io.tallyport.application.paging.Scan;
import io.tallyport.domain.input.Json;
import io.tallyport.domain.ledger.Event;
import io.tallyport.domain.ledger.Fact;
import io.tallyport.domain.ledger.LedgerId;
import io.tallyport.domain.ledger.RecordIds;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/** The {@code events} table: every event that is not a transfer. */
@StoragePort
public interface EventStore {
    @Writes
    void append(LedgerId ledger, List<Event> events);

    /** Oldest first. */
    List<Event> between(LedgerId ledger, long after, long through);

    List<Event> find(LedgerId ledger, Collection<Long> sequences);

    /** The sequences that carry these idempotency keys, here or in {@code transfers}: one round trip for both. */
    List<Long> sequencesOfKeys(LedgerId ledger, Collection<String> keys);

    /** Newest first. */
    List<Event> search(LedgerId ledger, EventQuery query, long before, int limit);

    /** In any order. */
    default List<Outline> outlines(LedgerId ledger, Collection<Long> sequences) {
        return find(ledger, sequences).stream()
                .map(event -> Outline.of(event.sequence(), event.origin(), 0))
                .toList();
    }

    /** Newest first. */
    default List<Outline> searchOutlines(LedgerId ledger, EventQuery query, long before, int limit) {
        return search(ledger, query, before, limit).stream()
                .map(event -> Outline.of(event.sequence(), event.origin(), 0))
                .toList();
    }

    /**
     * By id, the sequence of the last event about each record, refusals aside. {@code subject} is how the events' types
     * start, such as {@code hold}, and the id is their {@code id}, {@code sku} or {@code code}.
     */
    default Map<String, Long> lastAbout(LedgerId ledger, String subject, Collection<String> ids) {
        Map<String, Long> last = new HashMap<>();
        EventQuery accepted = new EventQuery(null, false, null, null, false);
        Scan<Event> events = new Scan<>(
                before -> search(ledger, accepted, before.map(Event::sequence).orElse(Long.MAX_VALUE), Scan.PAGE));
        while (events.peek() != null) {
            Event event = events.take();
            String id = Stream.of("id", "sku", "code")
                    .map(event.fact().data()::get)
                    .filter(Objects::nonNull)
                    .map(String::valueOf)
                    .findFirst()
                    .orElse("");
            if (event.fact().type().startsWith(subject + ".") && ids.contains(id)) {
                last.putIfAbsent(id, event.sequence());
            }
        }
        return last;
    }

    /** The codes of the latest refusals. */
    default List<String> refusalCodes(LedgerId ledger, int limit) {
        return search(ledger, new EventQuery(null, true, null, null, false), Long.MAX_VALUE, limit).stream()
                .map(event -> Json.text(event.fact().data(), "code"))
                .toList();
    }

    /** The record whose id is {@code id}, for a kind of record that is stored as its event alone. */
    default Fact require(LedgerId ledger, RecordIds kind, String type, String id) {
        return find(ledger, List.of(kind.parse(ledger, id))).stream()
                .map(Event::fact)
                .filter(fact -> fact.type().equals(type))
                .findFirst()
                .orElseThrow(() -> kind.notFound(id));
    }
}
