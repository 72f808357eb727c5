package io.tallyport.domain.schedule;

import io.tallyport.domain.input.Rejection;
import io.tallyport.domain.ledger.Book;
import io.tallyport.domain.ledger.Command;
import io.tallyport.domain.ledger.Decision;
import io.tallyport.domain.ledger.Needs;
import io.tallyport.domain.template.PostTemplate;
import io.tallyport.domain.template.StoredBody;
import io.tallyport.domain.transfer.TransferCommand;
import java.util.List;
import java.util.Map;

/**
 * Creates a schedule. Asking again for the same one is no change.
 *
 * @param transfer the JSON of a transfer request, as maps and lists
 */
public record CreateSchedule(Schedule.Id id, Timetable times, Map<String, Object> transfer)
        implements Command<Schedule> {
    /** The most occurrences that may lie in the past. A mistyped year would otherwise post for hours. */
    public static final int MAX_PAST = 10_000;

    public CreateSchedule {
        transfer = StoredBody.of(transfer);
        if (transfer.containsKey("effectiveAt")) {
            throw Rejection.invalid(
                    "transfer.effectiveAt", "cannot be given: each occurrence is effective at its own time");
        }
        StoredBody.scheduled(transfer);
    }

    @Override
    public String subject() {
        return "schedule";
    }

    @Override
    public void declare(Needs needs) {
        needs.want(id);
        if (StoredBody.scheduled(transfer) instanceof PostTemplate templated) {
            needs.want(templated.id());
        }
    }

    @Override
    public Decision<Schedule> decide(Book book) {
        Schedule existing = book.find(id).orElse(null);
        if (existing != null) {
            if (!existing.times().equals(times) || !existing.transfer().equals(transfer)) {
                throw Rejection.alreadyExists("schedule", id);
            }
            return Decision.unchanged(existing);
        }
        if (times.firstAfter(book.now()) > MAX_PAST) {
            throw Rejection.tooLarge("startAt", "must leave at most " + MAX_PAST + " occurrences in the past");
        }
        TransferCommand command = StoredBody.scheduled(transfer);
        if (command instanceof PostTemplate templated) {
            checkTemplate(templated, book);
        }
        Schedule created = new Schedule(id, times, transfer, ScheduleStatus.ACTIVE, Progress.START, times.startAt());
        return Decision.accept(
                created, List.of(created), created.fact("schedule.created", command.accounts(), "transfer", transfer));
    }

    private static void checkTemplate(PostTemplate command, Book book) {
        try {
            command.check(book);
        } catch (Rejection rejection) {
            throw String.valueOf(rejection.field()).startsWith("transfer") ? rejection : rejection.within("transfer");
        }
    }
}
