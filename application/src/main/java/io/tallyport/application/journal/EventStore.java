package io.tallyport.application.journal;

import io.tallyport.application.boundary.StoragePort;
import io.tallyport.application.boundary.Writes;
import io.tallyport.domain.input.Json;
import io.tallyport.domain.ledger.Event;
import io.tallyport.domain.ledger.Fact;
import io.tallyport.domain.ledger.LedgerId;
import io.tallyport.domain.ledger.RecordIds;
import java.util.Collection;
import java.util.List;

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
