package io.tallyport.application.verification;

import static java.util.Objects.requireNonNull;

import io.tallyport.application.event.EventTypes;
import io.tallyport.application.journal.EventQuery;
import io.tallyport.application.journal.EventStore;
import io.tallyport.application.journal.StoredEvents;
import io.tallyport.application.memory.Footprint;
import io.tallyport.application.paging.Scan;
import io.tallyport.domain.input.Json;
import io.tallyport.domain.ledger.Event;
import io.tallyport.domain.ledger.Head;
import io.tallyport.domain.ledger.Refusal;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Compares one kind of record with its events. Each such event tells the whole record, so the last one about it is its
 * rebuilt state, and no more than a few records are ever in memory.
 *
 * @param <R> the record
 */
abstract class RecordCheck<R> {
    final Head head;
    final Findings findings;
    private final EventStore events;
    private final String subject;
    private final String idField;

    RecordCheck(Head head, Findings findings, EventStore events, String subject, String idField) {
        this.head = head;
        this.findings = findings;
        this.events = events;
        this.subject = subject;
        this.idField = idField;
    }

    abstract List<R> find(List<String> ids);

    /** How many rows always fit in a page. */
    int step() {
        return Footprint.ROWS_PER_PAGE;
    }

    /** The next {@link #step} rows. */
    abstract List<R> rowsAfter(Optional<R> last);

    abstract String id(R row);

    /** What the row's last event must say. */
    abstract Map<String, Object> data(R row);

    /** The fields of an event that are no part of the row, or that the row has since moved on from. */
    Set<String> incidental(R row) {
        return Set.of();
    }

    /** False for a record that comes into being without an event of its own. */
    boolean hasEvents(R row) {
        return true;
    }

    /** True for an event that leaves no row. */
    boolean isRemoval(Event event) {
        return false;
    }

    /** Checks what no event tells. */
    void checkRows(List<R> rows) {}

    final void run() {
        EventTypes.BUILT_IN.stream()
                .filter(type -> type.startsWith(subject + ".") && !type.endsWith(Refusal.EVENT_SUFFIX))
                .forEach(type -> new StoredEvents(events)
                        .forEachPage(
                                head.ledger(), EventQuery.ofType(type, null), 0, head.sequence(), this::checkEvents));
        new Scan<>(step(), this::rowsAfter).forEachPage(rows -> {
            List<String> ids =
                    rows.stream().filter(this::hasEvents).map(this::id).toList();
            Map<String, Long> last = events.lastAbout(head.ledger(), subject, ids);
            ids.stream()
                    .filter(id -> !last.containsKey(id))
                    .forEach(id -> mismatch(id, "is stored, and no event made it"));
            checkRows(rows);
        });
    }

    private void checkEvents(List<Event> page) {
        Map<String, Event> newest = new TreeMap<>();
        for (Event event : page) {
            findings.reading(
                            "Event " + event.sequence(),
                            event.sequence(),
                            () -> Json.text(event.fact().data(), idField))
                    .ifPresent(id ->
                            newest.merge(id, event, (one, other) -> one.sequence() > other.sequence() ? one : other));
        }
        Map<String, Long> last = events.lastAbout(head.ledger(), subject, newest.keySet());
        newest.entrySet()
                .removeIf(found -> !Objects.equals(
                        last.get(found.getKey()), found.getValue().sequence()));
        Scan.inSteps(List.copyOf(newest.keySet()), step(), ids -> compareRows(ids, newest));
    }

    private void compareRows(List<String> ids, Map<String, Event> newest) {
        Map<String, R> rows = find(ids).stream().collect(Collectors.toMap(this::id, row -> row));
        ids.forEach(id -> {
            Event event = requireNonNull(newest.get(id));
            R row = rows.get(id);
            if (row == null && !isRemoval(event)) {
                findings.mismatch(subject, id, event.sequence(), "is missing");
            } else if (row != null) {
                compare(row, event.sequence(), event.fact().data());
            }
        });
    }

    final void compare(R row, @Nullable Long sequence, Map<String, Object> rebuilt) {
        findings.reading("The " + subject + " " + id(row), sequence, () -> {
            Map<String, Object> stored = new TreeMap<>(data(row));
            Map<String, Object> told = new TreeMap<>(rebuilt);
            stored.keySet().removeAll(incidental(row));
            told.keySet().removeAll(incidental(row));
            findings.compare(subject, id(row), sequence, stored, told);
            return row;
        });
    }

    final void mismatch(String id, String problem) {
        findings.mismatch(subject, id, null, problem);
    }
}
