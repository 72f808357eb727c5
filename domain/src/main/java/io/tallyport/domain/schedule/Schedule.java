package io.tallyport.domain.schedule;

import io.tallyport.domain.input.Coded;
import io.tallyport.domain.input.Json;
import io.tallyport.domain.input.Sha256;
import io.tallyport.domain.input.Text;
import io.tallyport.domain.ledger.Fact;
import io.tallyport.domain.ledger.Key;
import io.tallyport.domain.ledger.Note;
import io.tallyport.domain.ledger.Stored;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A transfer and its times. Each occurrence is decided in the commit that moves {@code progress} past it, under the
 * ledger's lock, and so exactly once however many nodes try.
 *
 * @param transfer the JSON of a transfer request, or of a template with its parameters
 * @param nextAt null unless it is active
 */
public record Schedule(
        Id key,
        Timetable times,
        Map<String, Object> transfer,
        ScheduleStatus status,
        Progress progress,
        @Nullable Instant nextAt)
        implements Stored {
    /** The caller's name for a schedule. */
    public record Id(String value) implements Key<Schedule> {
        public Id {
            Text.checkIdentifier("id", value, 128, "_.:@-");
        }

        @Override
        public Class<Schedule> type() {
            return Schedule.class;
        }

        @Override
        public String toString() {
            return value;
        }
    }

    /** From what {@link #definition} and {@link Progress#data} gave. */
    public static Schedule stored(
            String id,
            String status,
            @Nullable Instant nextAt,
            Map<String, Object> progress,
            Map<String, Object> definition) {
        return Json.reading(
                "schedule " + id,
                () -> new Schedule(
                        new Id(id),
                        Timetable.of(definition),
                        Json.child(definition, "transfer", Map.<String, Object>of()),
                        Coded.parse(ScheduleStatus.class, "status", status),
                        Progress.of(progress),
                        nextAt));
    }

    /** The part that never changes. */
    public Map<String, Object> definition() {
        Map<String, Object> definition = times.data();
        definition.put("transfer", transfer);
        return definition;
    }

    Schedule with(ScheduleStatus wanted, Progress reached) {
        Instant time = wanted == ScheduleStatus.ACTIVE ? times.time(reached.next()) : null;
        return new Schedule(
                key,
                times,
                transfer,
                wanted == ScheduleStatus.ACTIVE && time == null ? ScheduleStatus.COMPLETED : wanted,
                reached,
                time);
    }

    /** The schedule as each of its events tells it. Only the first has the transfer too, and the rest its hash. */
    public Map<String, Object> data() {
        Map<String, Object> data = times.data();
        data.putAll(progress.data());
        data.putAll(Json.object(
                "id", key, "status", status, "nextAt", nextAt, "transferHash", Sha256.hex(Json.canonical(transfer))));
        return data;
    }

    Fact fact(String type, List<String> accounts, @Nullable Object... more) {
        Map<String, Object> data = data();
        data.putAll(Json.object(more));
        return new Note(type, data, accounts);
    }
}
