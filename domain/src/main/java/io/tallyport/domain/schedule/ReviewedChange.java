package io.tallyport.domain.schedule;

import io.tallyport.domain.Internal;
import io.tallyport.domain.ledger.Book;
import io.tallyport.domain.ledger.Command;
import io.tallyport.domain.ledger.Decision;
import io.tallyport.domain.ledger.Needs;
import io.tallyport.domain.transfer.TransferCommand;
import io.tallyport.domain.transfer.TransferForecast;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Creates or changes a schedule, and says in the same decision what its author may not expect. */
@Internal
public record ReviewedChange(Command<Schedule> change) implements Command<ReviewedChange.Result> {
    /** The schedule as it is stored, with its warnings. */
    public record Result(Schedule schedule, Instant now, boolean blocked, List<String> warnings) {}

    @Override
    public String subject() {
        return change.subject();
    }

    @Override
    public void declare(Needs needs) {
        change.declare(needs);
    }

    @Override
    public Decision<Result> decide(Book book) {
        Decision<Schedule> decision = change.decide(book);
        if (!(decision instanceof Decision.Accepted<Schedule> accepted)) {
            return ((Decision.Refused<Schedule>) decision).refusal().decision();
        }
        return new Decision.Accepted<>(review(accepted.result(), book), accepted.changes(), accepted.facts());
    }

    private Result review(Schedule schedule, Book book) {
        if (!schedule.isLive()) {
            return new Result(schedule, book.now(), false, List.of());
        }
        ScheduledTransfer transfer = new ScheduledTransfer(schedule.transfer());
        ScheduleForecast outlook = ScheduleForecast.of(transfer, book);
        List<String> warnings = new ArrayList<>(outlook.warnings());
        Timetable times = schedule.times();
        if (times.every() == null && times.until() != null) {
            warnings.add("It runs once: until has no effect without every.");
        }
        if (change instanceof CreateSchedule created
                && created.zoneImplied()
                && !times.zone().equals(ZoneOffset.UTC)) {
            warnings.add("It has no zone, so it keeps the offset " + times.zone()
                    + " all year. Give a zone such as Europe/Berlin to follow summer time.");
        }
        long past = schedule.toCome(book.now())
                .takeWhile(time -> time.plus(RunSchedule.LATE).isBefore(book.now()))
                .count();
        if (past > 0) {
            warnings.add(catchingUp(past, outlook.code() == null ? transfer.filled(book) : null, book));
        }
        return new Result(schedule, book.now(), outlook.code() != null, warnings);
    }

    /** {@code command} is null if it cannot post anyway. */
    private static String catchingUp(long past, @Nullable TransferCommand command, Book book) {
        String count = "It will catch up " + past + " past occurrence" + (past == 1 ? "" : "s");
        if (command == null) {
            return count + ".";
        }
        long refused = past - new TransferForecast(command, book).withinLimits(past);
        return count
                + (TransferForecast.dependsOnABalance(command)
                        ? ", effective now, since its amounts depend on a balance."
                        : ", each effective at its own time, even if the money for it arrived later.")
                + (refused == 0 ? "" : " A limit will refuse " + refused + " of them, which can be retried.");
    }

    @Override
    public int weight() {
        return change.weight();
    }
}
