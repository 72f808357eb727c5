package io.tallyport.application.schedule;

import io.tallyport.application.boundary.ApplicationService;
import io.tallyport.application.boundary.Boundary;
import io.tallyport.application.boundary.Propagation;
import io.tallyport.application.boundary.TransactionSpec;
import io.tallyport.application.boundary.Transactions;
import io.tallyport.application.journal.EventQuery;
import io.tallyport.application.journal.EventStore;
import io.tallyport.application.journal.StoredEvents;
import io.tallyport.application.ledger.Caller;
import io.tallyport.application.memory.Footprint;
import io.tallyport.application.paging.Page;
import io.tallyport.application.paging.PageRequest;
import io.tallyport.application.paging.Rows;
import io.tallyport.application.write.Commands;
import io.tallyport.application.write.Reply;
import io.tallyport.domain.input.Rejection;
import io.tallyport.domain.input.Times;
import io.tallyport.domain.ledger.LedgerId;
import io.tallyport.domain.ledger.Origin;
import io.tallyport.domain.ledger.Outcome;
import io.tallyport.domain.ledger.Request;
import io.tallyport.domain.schedule.AmendSchedule;
import io.tallyport.domain.schedule.CreateSchedule;
import io.tallyport.domain.schedule.Run;
import io.tallyport.domain.schedule.RunSchedule;
import io.tallyport.domain.schedule.Schedule;
import io.tallyport.domain.schedule.ScheduleStatus;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** The life of a schedule. */
@ApplicationService
public class ScheduleService {
    static final String CHANGE = "create or change a schedule";

    /** So many occurrences queue at once, and live requests get their turn in between. */
    private static final int ROUND = 200;

    /** Less than the shortest day. No schedule's next occurrence can then belong before one that is in the same round. */
    private static final Duration SAME_ROUND = Duration.ofHours(20);

    private static final Duration LONGEST_REST = Duration.ofSeconds(1);

    private final Commands commands;
    private final ScheduleStore schedules;
    private final EventStore events;
    private final Transactions transactions;
    private final Clock clock;

    public ScheduleService(
            Commands commands, ScheduleStore schedules, EventStore events, Transactions transactions, Clock clock) {
        this.commands = commands;
        this.schedules = schedules;
        this.events = events;
        this.transactions = transactions;
        this.clock = clock;
    }

    @Boundary(propagation = Propagation.SUPPORTS)
    public Outcome<Schedule> create(Caller caller, CreateSchedule command) {
        caller.policy().requireUnattended(CHANGE);
        return commands.execute(caller, command);
    }

    @Boundary(propagation = Propagation.SUPPORTS)
    public Outcome<Schedule> amend(Caller caller, AmendSchedule command) {
        caller.policy().requireUnattended(CHANGE);
        return commands.execute(caller, command);
    }

    @Boundary(readOnly = true)
    public Schedule get(LedgerId ledger, Schedule.Id id) {
        return require(ledger, id);
    }

    @Boundary(readOnly = true)
    public Page<Schedule> list(LedgerId ledger, @Nullable ScheduleStatus status, PageRequest page) {
        String start = page.after();
        return new Rows<Schedule>(
                        (last, count) -> schedules.list(
                                ledger,
                                status,
                                last.map(schedule -> schedule.key().value()).orElse(start),
                                count),
                        Footprint.LARGEST_BODY,
                        schedule -> Footprint.ofBody(schedule.transfer()))
                .page(page, Schedule::key);
    }

    /** Newest first. */
    @Boundary(readOnly = true)
    public Page<Run> runs(LedgerId ledger, Schedule.Id id, PageRequest page) {
        require(ledger, id);
        return new StoredEvents(events)
                .page(ledger, EventQuery.about(Run.EVENT, id.value()), page)
                .map(Run::of);
    }

    @Boundary(readOnly = true)
    public List<LedgerId> ledgersWithDue() {
        return schedules.ledgersWithDue(Times.micros(clock.instant())).stream()
                .map(LedgerId::new)
                .toList();
    }

    /** Decides one round of what is due, earliest first. False if nothing was. Every node may call it at once. */
    @Boundary(propagation = Propagation.NEVER)
    public boolean runDue(LedgerId ledger) {
        List<ScheduleStore.Due> due = transactions.call(
                TransactionSpec.REQUIRED.asReadOnly(),
                scope -> schedules.due(ledger, Times.micros(clock.instant()), ROUND));
        if (due.isEmpty()) {
            return false;
        }
        long start = System.nanoTime();
        Instant last = due.get(0).at().plus(SAME_ROUND);
        commands.executeAll(
                        ledger,
                        due.stream()
                                .filter(found -> found.at().isBefore(last))
                                .map(found -> Request.of(
                                        Origin.SYSTEM, new RunSchedule(new Schedule.Id(found.id()), found.at())))
                                .toList())
                .forEach(Reply::get);
        if (commands.hasCallers(ledger)) {
            // A round takes the writer for as long as dozens of their groups would, so it leaves them as long again.
            LockSupport.parkNanos(Math.min(System.nanoTime() - start, LONGEST_REST.toNanos()));
        }
        return true;
    }

    private Schedule require(LedgerId ledger, Schedule.Id id) {
        return schedules.find(ledger, List.of(id.value())).stream()
                .findFirst()
                .orElseThrow(() -> Rejection.notFound("schedule", id));
    }
}
