package io.tallyport.application.approval;

import io.tallyport.application.boundary.ApplicationService;
import io.tallyport.application.boundary.Boundary;
import io.tallyport.application.boundary.Isolation;
import io.tallyport.application.boundary.Propagation;
import io.tallyport.application.boundary.TransactionSpec;
import io.tallyport.application.boundary.Transactions;
import io.tallyport.application.journal.Journal;
import io.tallyport.application.ledger.Caller;
import io.tallyport.application.ledger.LedgerStore;
import io.tallyport.application.memory.Budget;
import io.tallyport.application.memory.Footprint;
import io.tallyport.application.paging.Page;
import io.tallyport.application.paging.PageRequest;
import io.tallyport.application.paging.Rows;
import io.tallyport.application.write.Commands;
import io.tallyport.application.write.Reply;
import io.tallyport.application.write.Shelves;
import io.tallyport.domain.Internal;
import io.tallyport.domain.access.Policy;
import io.tallyport.domain.approval.Approval;
import io.tallyport.domain.approval.ApprovalStatus;
import io.tallyport.domain.approval.DecideApproval;
import io.tallyport.domain.approval.Prospect;
import io.tallyport.domain.input.Rejection;
import io.tallyport.domain.input.Times;
import io.tallyport.domain.ledger.Event;
import io.tallyport.domain.ledger.Fact;
import io.tallyport.domain.ledger.LedgerId;
import io.tallyport.domain.ledger.Origin;
import io.tallyport.domain.ledger.Outcome;
import io.tallyport.domain.ledger.RecordIds;
import io.tallyport.domain.ledger.Request;
import java.time.Clock;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The life of an approval. The writer makes one when a request is above what its caller's policy allows alone. */
@Internal
@ApplicationService
public class ApprovalService {
    private static final int EXPIRED_AT_ONCE = 100;

    private final Commands commands;
    private final ApprovalShelf shelf;
    private final Shelves shelves;
    private final LedgerStore ledgers;
    private final Journal journal;
    private final Transactions transactions;
    private final Clock clock;

    public ApprovalService(
            Commands commands,
            ApprovalShelf shelf,
            Shelves shelves,
            LedgerStore ledgers,
            Journal journal,
            Transactions transactions,
            Clock clock) {
        this.commands = commands;
        this.shelf = shelf;
        this.shelves = shelves;
        this.ledgers = ledgers;
        this.journal = journal;
        this.transactions = transactions;
        this.clock = clock;
    }

    /** Runs the request, unless that has been done. One that was rejected or has expired is refused. */
    @Boundary(propagation = Propagation.SUPPORTS)
    public Outcome<Approval> approve(Caller caller, String id) {
        Outcome<Approval> outcome = decide(caller, id, ApprovalStatus.APPROVED, null);
        Approval approval = outcome.orElseThrow();
        return approval.status() == ApprovalStatus.APPROVED
                ? outcome
                : new Outcome.Refused<>(approval.refusal(), outcome.replayed());
    }

    /** Whoever could approve it may reject it, and its requester may withdraw it. */
    @Boundary(propagation = Propagation.SUPPORTS)
    public Outcome<Approval> reject(Caller caller, String id, String reason) {
        Outcome<Approval> outcome = decide(caller, id, ApprovalStatus.REJECTED, reason);
        if (outcome.orElseThrow().status() == ApprovalStatus.APPROVED) {
            throw new Rejection(
                    Rejection.Reason.ALREADY_EXISTS,
                    null,
                    "Approval " + id + " has been approved, and its request has run.",
                    Map.of());
        }
        return outcome;
    }

    private Outcome<Approval> decide(Caller caller, String id, ApprovalStatus wanted, @Nullable String reason) {
        return commands.execute(
                caller,
                new DecideApproval(
                        Approval.Id.parse(caller.ledger(), id), wanted, caller.actor(), caller.policy(), reason));
    }

    @Boundary(readOnly = true)
    public Approval get(LedgerId ledger, String id) {
        return shelf.load(ledger, List.of(Approval.Id.parse(ledger, id))).stream()
                .findFirst()
                .orElseThrow(() -> RecordIds.APPROVAL.notFound(id));
    }

    /** What an approved request did, or its refusal. Empty for any other. */
    @Boundary(readOnly = true)
    public Optional<Fact> result(Approval approval) {
        Approval.Verdict verdict = approval.verdict();
        return verdict == null || verdict.status() != ApprovalStatus.APPROVED
                ? Optional.empty()
                : journal
                        .load(approval.ledger(), journal.outlines(approval.ledger(), List.of(verdict.answer())))
                        .stream()
                        .findFirst()
                        .map(Event::fact);
    }

    /** Newest first. */
    @Boundary(readOnly = true)
    public Page<Approval> list(LedgerId ledger, @Nullable ApprovalStatus status, PageRequest page) {
        long start = page.before();
        return new Rows<Approval>(
                        (last, count) -> shelf.approvals()
                                .search(
                                        ledger,
                                        status,
                                        last.map(Approval::sequence).orElse(start),
                                        count),
                        Footprint.LARGEST_EVENT,
                        shelf::footprint)
                .page(page.limit(), Budget.PAGE / 2, Approval::sequence);
    }

    /** What each would do if it were approved now. It takes no lock. */
    @Boundary(readOnly = true, isolation = Isolation.REPEATABLE_READ)
    public List<Prospect> prospects(LedgerId ledger, List<Approval> approvals) {
        return shelves.inspect(
                ledgers.require(ledger),
                clock.instant(),
                List.copyOf(approvals),
                approvals.stream().map(approval -> Prospect.of(approval.key())).toList());
    }

    /** Records some of the expiries that are due, in any ledger. False if there were none. Every node may call it at once. */
    @Boundary(propagation = Propagation.NEVER)
    public boolean expireDue() {
        List<ApprovalStore.Due> due = transactions.call(
                TransactionSpec.REQUIRED.asReadOnly(),
                scope -> shelf.approvals().due(Times.micros(clock.instant()), EXPIRED_AT_ONCE));
        due.stream()
                .collect(Collectors.groupingBy(ApprovalStore.Due::ledger))
                .forEach((ledger, some) -> commands.executeAll(
                                new LedgerId(ledger),
                                some.stream()
                                        .map(one -> Request.of(
                                                Origin.SYSTEM,
                                                new DecideApproval(
                                                        new Approval.Id(one.sequence()),
                                                        ApprovalStatus.EXPIRED,
                                                        Origin.SYSTEM,
                                                        Policy.NONE,
                                                        null)))
                                        .toList())
                        .forEach(Reply::get));
        return !due.isEmpty();
    }
}
