package io.tallyport.domain.schedule;

import io.tallyport.domain.Internal;
import io.tallyport.domain.input.Coded;
import io.tallyport.domain.input.Rejection;
import io.tallyport.domain.ledger.Book;
import io.tallyport.domain.ledger.Command;
import io.tallyport.domain.ledger.Decision;
import io.tallyport.domain.ledger.Needs;
import io.tallyport.domain.ledger.Stored;
import io.tallyport.domain.template.StoredBody;
import io.tallyport.domain.transfer.Transfer;
import io.tallyport.domain.transfer.TransferCommand;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;

/**
 * Decides the occurrence at {@code due}, unless another node has, and answers whether it did. A transfer that is refused is that
 * occurrence's result, not this command's, so the schedule still moves on.
 */
@Internal
public record RunSchedule(Schedule.Id id, Instant due) implements Command<Boolean> {
    @Override
    public String subject() {
        return "schedule";
    }

    @Override
    public void declare(Needs needs) {
        needs.want(id)
                .filter(schedule -> due.equals(schedule.nextAt()))
                .ifPresent(schedule -> StoredBody.scheduled(schedule.transfer()).declare(needs));
    }

    @Override
    public Decision<Boolean> decide(Book book) {
        Schedule schedule = book.findAsDeclared(id)
                .filter(declared -> due.equals(declared.nextAt()))
                .flatMap(declared -> book.find(id))
                .orElse(null);
        if (schedule == null || !due.equals(schedule.nextAt()) || due.isAfter(book.now())) {
            return Decision.unchanged(false);
        }

        TransferCommand command = StoredBody.scheduled(schedule.transfer());
        Decision<Transfer> decision;
        try {
            decision = command.decide(book);
        } catch (Rejection rejection) {
            return refused(schedule, book, command, rejection.reason(), String.valueOf(rejection.getMessage()));
        }
        if (decision instanceof Decision.Refused<Transfer> no) {
            return refused(
                    schedule, book, command, no.refusal().code(), no.refusal().detail());
        }
        Decision.Accepted<Transfer> posted = (Decision.Accepted<Transfer>) decision;
        Transfer transfer = posted.result()
                .retold(
                        book.head().isClosedAt(due) ? book.now() : due,
                        posted.result().link());
        Schedule next = advanced(schedule);
        Run run = new Run(schedule.progress().next(), due, book.now(), transfer.id(), null, null);
        return Decision.accept(
                true,
                Stream.<Stored>concat(posted.changes().stream(), Stream.of(next))
                        .toList(),
                transfer,
                next.fact(Run.EVENT, List.of(), "run", run.data()));
    }

    private Decision<Boolean> refused(
            Schedule schedule, Book book, TransferCommand command, Coded code, String detail) {
        Schedule next = advanced(schedule);
        Run run = new Run(schedule.progress().next(), due, book.now(), null, code.code(), detail);
        return Decision.accept(true, List.of(next), next.fact(Run.EVENT, command.accounts(), "run", run.data()));
    }

    private static Schedule advanced(Schedule schedule) {
        return schedule.with(ScheduleStatus.ACTIVE, schedule.progress().advanced());
    }

    @Override
    public int weight() {
        return StoredBody.USUAL_WEIGHT;
    }
}
