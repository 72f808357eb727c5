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
import io.tallyport.domain.transfer.ScheduledAs;
import io.tallyport.domain.transfer.Transfer;
import io.tallyport.domain.transfer.TransferForecast;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Decides what is due of a schedule at {@code due}, unless another node has, and answers whether it did. That is an occurrence, or
 * a retry by rule. A transfer that is refused is that run's result, not this command's, so the schedule still moves on.
 */
@Internal
public record RunSchedule(Schedule.Id id, Instant due) implements Command<Boolean> {
    /** After this, a balance may no longer be what it was at the occurrence's time. */
    static final Duration LATE = Duration.ofMinutes(1);

    @Override
    public String subject() {
        return "schedule";
    }

    @Override
    public void declare(Needs needs) {
        needs.want(id).filter(schedule -> due.equals(schedule.nextAt())).ifPresent(schedule -> {
            new ScheduledTransfer(schedule.transfer()).command.declare(needs);
            editedSince(schedule).ifPresent(occurrence -> occurrence.declare(needs));
        });
    }

    /** The occurrence that waits for a retry, if it had another transfer than the schedule has now. */
    private Optional<Occurrence.Id> editedSince(Schedule schedule) {
        return Optional.ofNullable(schedule.progress().retrying())
                .filter(retry -> retry.occurrence() < schedule.progress().editedFrom())
                .map(retry -> new Occurrence.Id(id, retry.occurrence()));
    }

    /** A schedule that this very group has changed is left to the next round, which loads what it needs by then. */
    @Override
    public Decision<Boolean> decide(Book book) {
        Schedule schedule = book.find(id).orElse(null);
        if (schedule == null
                || !due.equals(schedule.nextAt())
                || due.isAfter(book.now())
                || !book.findAsDeclared(id).equals(Optional.of(schedule))) {
            return Decision.unchanged(false);
        }
        Progress.Retrying retry = schedule.progress().retrying();
        Progress progress = schedule.progress().toRetry(null);
        if (retry != null && schedule.allows(retry, book.now())) {
            Map<String, Object> owed = editedSince(schedule)
                    .flatMap(book::find)
                    .map(Occurrence::transfer)
                    .orElse(schedule.transfer());
            return new Try(schedule, progress, retry.occurrence(), retry.tries() + 1, book)
                    .pay(ScheduledTransfer.toRetry(owed, schedule.transfer(), book));
        }
        Try first = new Try(schedule, progress.advanced(), progress.next(), 0, book);
        return schedule.passesOver(progress.next(), book.now())
                ? first.unpaid(
                        Run.MISSED,
                        "It was overdue, and the schedule's catchUp is "
                                + schedule.recovery().catchUp().code() + ".",
                        null,
                        List.of())
                : first.pay(new ScheduledTransfer(schedule.transfer()));
    }

    /** One try of one occurrence. {@code reached} is the progress after it, and {@code retries} includes it. */
    private record Try(Schedule schedule, Progress reached, long occurrence, long retries, Book book) {
        Decision<Boolean> pay(ScheduledTransfer paying) {
            Decision<Transfer> decision;
            try {
                decision = paying.command.decide(book);
            } catch (Rejection rejection) {
                return refused(paying, rejection.reason(), String.valueOf(rejection.getMessage()));
            }
            if (decision instanceof Decision.Refused<Transfer> no) {
                return refused(paying, no.refusal().code(), no.refusal().detail());
            }
            Decision.Accepted<Transfer> posted = (Decision.Accepted<Transfer>) decision;
            Transfer transfer = posted.result()
                    .retold(
                            effectiveAt(paying),
                            posted.result()
                                    .link()
                                    .paying(new ScheduledAs(schedule.key().value(), occurrence)));
            Schedule after = schedule.with(ScheduleStatus.ACTIVE, reached);
            return Decision.accept(
                    true,
                    Stream.<Stored>concat(posted.changes().stream(), Stream.of(after))
                            .toList(),
                    transfer,
                    run(transfer.id(), null, null, null).fact(after, List.of()));
        }

        /** Its own time, unless the money was not there then, or nobody knows how much was. */
        private Instant effectiveAt(ScheduledTransfer paying) {
            Instant time = schedule.times().timeWithoutEnd(occurrence);
            boolean stale =
                    time.plus(LATE).isBefore(book.now()) && TransferForecast.dependsOnABalance(paying.filled(book));
            return retries > 0 || stale || book.head().isClosedAt(time) ? book.now() : time;
        }

        private Decision<Boolean> refused(ScheduledTransfer paying, Coded code, String detail) {
            Progress.Retrying again = Optional.ofNullable(schedule.recovery().retry())
                    .map(rule -> new Progress.Retrying(occurrence, book.now().plus(rule.every()), retries))
                    .filter(planned -> schedule.allows(planned, book.now()))
                    .orElse(null);
            return unpaid(code.code(), detail, again, paying.command.accounts());
        }

        Decision<Boolean> unpaid(String code, String detail, Progress.@Nullable Retrying again, List<String> accounts) {
            Schedule after = schedule.with(ScheduleStatus.ACTIVE, reached.toRetry(again));
            return Decision.accept(
                    true,
                    List.of(after),
                    run(null, code, detail, again == null ? null : again.at()).fact(after, accounts));
        }

        private Run run(
                @Nullable String transfer, @Nullable String code, @Nullable String detail, @Nullable Instant retryAt) {
            return new Run(
                    occurrence,
                    schedule.times().timeWithoutEnd(occurrence),
                    book.now(),
                    transfer,
                    code,
                    detail,
                    null,
                    retries > 0 ? Run.RetriedBy.RULE : null,
                    retryAt);
        }
    }

    @Override
    public int weight() {
        return StoredBody.USUAL_WEIGHT;
    }
}
