package io.tallyport.application.schedule;

import io.tallyport.application.boundary.ApplicationService;
import io.tallyport.application.boundary.Boundary;
import io.tallyport.application.boundary.Propagation;
import io.tallyport.application.boundary.TransactionSpec;
import io.tallyport.application.boundary.Transactions;
import io.tallyport.application.ledger.Caller;
import io.tallyport.application.write.Commands;
import io.tallyport.application.write.DryRuns;
import io.tallyport.domain.ledger.Command;
import io.tallyport.domain.ledger.LedgerId;
import io.tallyport.domain.ledger.Outcome;
import io.tallyport.domain.schedule.CreateSchedule;
import io.tallyport.domain.schedule.EditSchedule;
import io.tallyport.domain.schedule.ReviewedChange;
import io.tallyport.domain.schedule.Run;
import io.tallyport.domain.schedule.Schedule;
import java.util.List;
import java.util.Map;

/** Creates and changes schedules, and answers with what their author should know. */
@ApplicationService
public class ScheduleEditor {
    private final Commands commands;
    private final DryRuns dryRuns;
    private final ScheduleShelf shelf;
    private final Transactions transactions;

    public ScheduleEditor(Commands commands, DryRuns dryRuns, ScheduleShelf shelf, Transactions transactions) {
        this.commands = commands;
        this.dryRuns = dryRuns;
        this.shelf = shelf;
        this.transactions = transactions;
    }

    /** {@code change} is a {@link CreateSchedule} or an {@link EditSchedule}. */
    @Boundary(propagation = Propagation.SUPPORTS)
    public Outcome<ScheduleReport> apply(Caller caller, Command<Schedule> change) {
        caller.policy().requireUnattended(ScheduleService.CHANGE);
        return report(caller.ledger(), commands.execute(caller, new ReviewedChange(change)));
    }

    /** Answers as {@link #apply} would, and stores nothing. */
    public Outcome<ScheduleReport> dryRun(Caller caller, CreateSchedule command) {
        caller.policy().requireUnattended(ScheduleService.CHANGE);
        return report(caller.ledger(), dryRuns.decide(caller, new ReviewedChange(command)));
    }

    private Outcome<ScheduleReport> report(LedgerId ledger, Outcome<ReviewedChange.Result> outcome) {
        if (outcome instanceof Outcome.Refused<ReviewedChange.Result> refused) {
            return new Outcome.Refused<>(refused.refusal(), refused.replayed());
        }
        ReviewedChange.Result result = outcome.orElseThrow();
        Schedule schedule = result.schedule();
        Map<String, Run> last = schedule.progress().isAtTheStart()
                ? Map.of()
                : transactions.call(
                        TransactionSpec.REQUIRED.asReadOnly(), scope -> shelf.lastRuns(ledger, List.of(schedule)));
        return new Outcome.Done<>(
                ScheduleReport.of(
                        schedule, result.now(), last.get(schedule.key().value()), result.blocked(), result.warnings()),
                outcome.replayed());
    }
}
