package io.tallyport.application.report;

import io.tallyport.application.journal.EntryLine;
import io.tallyport.application.paging.Scan;
import io.tallyport.domain.account.Account;
import io.tallyport.domain.account.AccountId;
import io.tallyport.domain.input.Rejection;
import io.tallyport.domain.ledger.Closing;
import io.tallyport.domain.ledger.Event;
import io.tallyport.domain.ledger.Head;
import io.tallyport.domain.ledger.RecordIds;
import io.tallyport.domain.ledger.Reopening;
import io.tallyport.domain.transfer.Entry;
import io.tallyport.domain.transfer.Transfer;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** The running state of one verification. It is fed the history in order, and then each account. */
final class HistoryCheck {

    private final Head stored;
    private final ProblemList findings;

    /** World accounts that have entries, and whose rows have not been seen yet. No event opens them. */
    private final Set<AccountId> unseen = new HashSet<>();

    /** The closings that stand, latest first, each with where the books were closed through before it. */
    private final Deque<Map.Entry<String, Optional<Instant>>> standing = new ArrayDeque<>();

    private Head reached;
    private long entriesOfTransfers;
    private long entriesOfAccounts;

    HistoryCheck(Head stored, ProblemList findings) {
        this.findings = findings;
        this.stored = stored;
        this.reached = Head.empty(stored.ledger());
    }

    void check(Event event, List<EntryLine> lines) {
        if (event.sequence() != reached.sequence() + 1) {
            missing(event.sequence() - 1);
        } else if (!event.hashAfter(reached.hash()).equals(event.hash())) {
            report(
                    Verification.Kind.HASH_MISMATCH,
                    event,
                    "Event " + event.sequence() + " (" + event.fact().type() + ") does not match its hash.");
        }
        if (event.fact() instanceof Transfer transfer) {
            entriesOfTransfers += lines.size();
            transfer.entries().stream()
                    .filter(entry -> entry.version() == 1
                            && !entry.amount().asset().isStock()
                            && entry.account().isBuiltIn())
                    .forEach(entry -> unseen.add(entry.account()));
            boolean balanced = lines.size() % 2 == 0
                    && transfer.legs().stream()
                            .allMatch(leg -> leg.debit().amount().negated().equals(leg.amount()));
            boolean dated = lines.stream()
                    .allMatch(line -> line.recordedAt().equals(transfer.recordedAt())
                            && line.effectiveAt().equals(transfer.effectiveAt()));
            if (!balanced || !dated) {
                report(
                        Verification.Kind.BAD_ENTRY,
                        event,
                        "The entries of transfer " + transfer.id()
                                + (balanced ? " do not carry its times." : " do not balance."));
            }
        }
        // Going on from the stored hash makes one changed row one problem, rather than all that follow it.
        Head before = reached;
        reached = findings.reading("Event " + event.sequence(), event.sequence(), () -> before.after(event))
                .orElseGet(() -> new Head(
                        before.ledger(), event.sequence(), event.hash(), event.recordedAt(), stored.closedThrough()));
        checkClosings(event, before);
    }

    private void checkClosings(Event event, Head before) {
        if (event.fact().type().equals(Closing.EVENT)) {
            standing.push(Map.entry(
                    String.valueOf(event.fact().data().get("id")), Optional.ofNullable(before.closedThrough())));
        } else if (event.fact().type().equals(Reopening.EVENT)) {
            String id = String.valueOf(event.fact().data().get("id"));
            if (!Map.entry(id, Optional.ofNullable(reached.closedThrough())).equals(standing.poll())) {
                findings.mismatch(
                        "closing",
                        id,
                        event.sequence(),
                        "was reopened out of turn, or left the books closed through another time than the closing before it");
            }
        }
    }

    /** {@code lastStored} is the highest sequence in any table. */
    void endHistory(long lastStored) {
        if (reached.sequence() < stored.sequence()) {
            missing(stored.sequence());
        } else if (!reached.equals(stored) || lastStored > stored.sequence()) {
            add(new Verification.Problem(
                    Verification.Kind.HEAD_MISMATCH,
                    stored.sequence(),
                    null,
                    null,
                    "The ledger's head row does not match the end of its history."));
        }
    }

    void check(Account account, Scan<EntryLine> lines, BigDecimal reserved) {
        String id = account.id().value();
        unseen.remove(account.id());
        BigDecimal sum = account.asset().zero().value();
        long version = 0;
        boolean intact = true;
        while (lines.peek() != null) {
            EntryLine line = lines.take();
            Entry entry = line.entry();
            sum = sum.add(entry.amount().value());
            version++;
            if (intact
                    && (entry.version() != version
                            || entry.balanceAfter().value().compareTo(sum) != 0
                            || !entry.amount().asset().equals(account.asset().code()))) {
                intact = false;
                add(new Verification.Problem(
                        Verification.Kind.BAD_ENTRY,
                        line.sequence(),
                        RecordIds.TRANSFER.format(stored.ledger(), line.sequence()),
                        id,
                        "Entry " + entry.version() + " of account " + id
                                + " does not follow from the entries before it."));
            }
        }
        entriesOfAccounts += version;
        if (account.balance().value().compareTo(sum) != 0 || account.version() != version) {
            add(new Verification.Problem(
                    Verification.Kind.BALANCE_MISMATCH,
                    null,
                    null,
                    id,
                    "Account " + id + " stores " + account.balance() + " at version " + account.version() + ", but its "
                            + version + " entries sum to " + sum.toPlainString() + "."));
        }
        if (account.held().value().compareTo(reserved) != 0) {
            add(new Verification.Problem(
                    Verification.Kind.HELD_MISMATCH,
                    null,
                    null,
                    id,
                    "Account " + id + " stores " + account.held() + " as held, but its open holds sum to "
                            + reserved.toPlainString() + "."));
        }
    }

    void endAccounts() {
        if (entriesOfAccounts != entriesOfTransfers) {
            add(new Verification.Problem(
                    Verification.Kind.BAD_ENTRY,
                    null,
                    null,
                    null,
                    "Transfers have " + entriesOfTransfers + " entries and accounts have " + entriesOfAccounts
                            + ": a transfer or an account is missing."));
        }
        unseen.forEach(id -> findings.mismatch("account", id.value(), null, "has entries, and is missing"));
    }

    void unreadable(Rejection cause) {
        findings.unreadable("A row read after event " + reached.sequence(), null, cause);
    }

    private void missing(long last) {
        long first = reached.sequence() + 1;
        add(new Verification.Problem(
                Verification.Kind.MISSING_EVENT,
                first,
                null,
                null,
                first < last
                        ? "Events " + first + " to " + last + " are missing."
                        : "Event " + first + " is missing."));
    }

    private void report(Verification.Kind kind, Event event, String detail) {
        add(new Verification.Problem(
                kind,
                event.sequence(),
                event.fact() instanceof Transfer transfer ? transfer.id() : null,
                null,
                detail));
    }

    private void add(Verification.Problem problem) {
        findings.add(problem);
    }
}
