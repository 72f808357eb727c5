package io.tallyport.application.time;

import io.tallyport.application.approval.ApprovalService;
import io.tallyport.application.approval.ApprovalStore;
import io.tallyport.application.boundary.ApplicationService;
import io.tallyport.application.boundary.Boundary;
import io.tallyport.application.boundary.Propagation;
import io.tallyport.application.hold.HoldService;
import io.tallyport.application.hold.HoldStore;
import io.tallyport.application.schedule.ScheduleService;
import io.tallyport.application.schedule.ScheduleStore;
import io.tallyport.domain.Internal;
import io.tallyport.domain.ledger.LedgerId;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** What happens because a time has come: the runs of schedules, and the expiries of holds and approvals, in every ledger. */
@Internal
@ApplicationService
public class DueWork {
    private final HoldService holds;
    private final ScheduleService schedules;
    private final ApprovalService approvals;
    private final HoldStore storedHolds;
    private final ScheduleStore storedSchedules;
    private final ApprovalStore storedApprovals;

    public DueWork(
            HoldService holds,
            ScheduleService schedules,
            ApprovalService approvals,
            HoldStore storedHolds,
            ScheduleStore storedSchedules,
            ApprovalStore storedApprovals) {
        this.holds = holds;
        this.schedules = schedules;
        this.approvals = approvals;
        this.storedHolds = storedHolds;
        this.storedSchedules = storedSchedules;
        this.storedApprovals = storedApprovals;
    }

    /** Returns once nothing is due. The background jobs may do some of it meanwhile, and nothing happens twice. */
    @Boundary(propagation = Propagation.NEVER)
    public void run() {
        boolean found;
        do {
            List<LedgerId> expiring = holds.ledgersWithDue();
            expiring.forEach(holds::expireDue);
            List<LedgerId> scheduled = schedules.ledgersWithDue();
            scheduled.forEach(schedules::runDue);
            found = approvals.expireDue() || !expiring.isEmpty() || !scheduled.isEmpty();
        } while (found);
    }

    /** The earliest time at which anything falls due, if that is no later than {@code until}. */
    @Boundary(readOnly = true)
    public Optional<Instant> next(Instant until) {
        List<Instant> times = new ArrayList<>();
        storedHolds
                .ledgersWithDue(until)
                .forEach(ledger -> storedHolds.nextExpiry(new LedgerId(ledger)).ifPresent(times::add));
        storedSchedules
                .ledgersWithDue(until)
                .forEach(ledger ->
                        storedSchedules.due(new LedgerId(ledger), until, 1).forEach(due -> times.add(due.at())));
        storedApprovals
                .due(until, 1)
                .forEach(due -> storedApprovals
                        .find(new LedgerId(due.ledger()), List.of(due.sequence()))
                        .forEach(approval -> times.add(approval.expiresAt())));
        return times.stream().filter(time -> !time.isAfter(until)).min(Comparator.naturalOrder());
    }
}
