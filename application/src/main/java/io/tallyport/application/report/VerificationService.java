package io.tallyport.application.report;

import io.tallyport.application.account.AccountQuery;
import io.tallyport.application.account.AccountStore;
import io.tallyport.application.boundary.ApplicationService;
import io.tallyport.application.boundary.Boundary;
import io.tallyport.application.boundary.Isolation;
import io.tallyport.application.hold.HoldStore;
import io.tallyport.application.journal.EntryLine;
import io.tallyport.application.journal.EntryStore;
import io.tallyport.application.journal.EventQuery;
import io.tallyport.application.journal.EventStore;
import io.tallyport.application.journal.Journal;
import io.tallyport.application.journal.Outline;
import io.tallyport.application.journal.TransferQuery;
import io.tallyport.application.journal.TransferStore;
import io.tallyport.application.ledger.LedgerStore;
import io.tallyport.application.paging.Scan;
import io.tallyport.domain.account.Account;
import io.tallyport.domain.input.Rejection;
import io.tallyport.domain.ledger.Head;
import io.tallyport.domain.ledger.LedgerId;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Recomputes a ledger from its stored rows, in one snapshot and in bounded memory. */
@ApplicationService
public class VerificationService {
    private final LedgerStore ledgers;
    private final Journal journal;
    private final TransferStore transfers;
    private final EventStore events;
    private final EntryStore entries;
    private final AccountStore accounts;
    private final HoldStore holds;
    private volatile @Nullable StateCheck state;

    /** @deprecated Without a state check, it verifies only the history and the balances. */
    @Deprecated(since = "1.2")
    public VerificationService(
            LedgerStore ledgers,
            Journal journal,
            TransferStore transfers,
            EventStore events,
            EntryStore entries,
            AccountStore accounts,
            HoldStore holds) {
        this(ledgers, journal, transfers, events, entries, accounts, holds, null);
    }

    public VerificationService(
            LedgerStore ledgers,
            Journal journal,
            TransferStore transfers,
            EventStore events,
            EntryStore entries,
            AccountStore accounts,
            HoldStore holds,
            @Nullable StateCheck state) {
        this.ledgers = ledgers;
        this.journal = journal;
        this.transfers = transfers;
        this.events = events;
        this.entries = entries;
        this.accounts = accounts;
        this.holds = holds;
        this.state = state;
    }

    /** @deprecated Give the check to the constructor. */
    @Deprecated(since = "1.2")
    public void include(StateCheck check) {
        state = check;
    }

    @Boundary(readOnly = true, isolation = Isolation.REPEATABLE_READ, timeoutSeconds = Boundary.REPORT_TIMEOUT_SECONDS)
    public Verification verify(LedgerId ledger) {
        Head head = ledgers.require(ledger);
        ProblemList findings = new ProblemList();
        HistoryCheck history = new HistoryCheck(head, findings);
        try {
            journal.readAll(
                    head,
                    span -> span.events()
                            .forEach(event ->
                                    history.check(event, span.entries().getOrDefault(event.sequence(), List.of()))));
            history.endHistory(lastStored(ledger));
            accounts.scan(ledger, AccountQuery.withPrefix(null))
                    .forEachPage(page -> checkAccounts(ledger, page, history));
            history.endAccounts();
            StateCheck check = state;
            if (check != null) {
                check.run(head, findings);
            }
        } catch (Rejection invalidValue) {
            history.unreadable(invalidValue);
        }
        return new Verification(head.sequence(), head.hash(), findings.list());
    }

    private long lastStored(LedgerId ledger) {
        return Stream.concat(
                        transfers.search(ledger, TransferQuery.ALL, Long.MAX_VALUE, 1).stream(),
                        events.searchOutlines(ledger, EventQuery.ofType(null, null), Long.MAX_VALUE, 1).stream()
                                .map(Outline::sequence))
                .reduce(0L, Math::max);
    }

    private void checkAccounts(LedgerId ledger, List<Account> page, HistoryCheck history) {
        Map<String, BigDecimal> reserved = holds.reserved(
                ledger, page.stream().map(account -> account.id().value()).toList(), null);
        for (Account account : page) {
            Scan<EntryLine> lines = new Scan<>(last -> entries.recorded(
                    ledger,
                    account.id(),
                    last.map(EntryLine::recorded).orElse(EntryLine.Position.START),
                    EntryLine.Position.END.time(),
                    true,
                    Scan.PAGE));
            history.check(account, lines, reserved.getOrDefault(account.id().value(), BigDecimal.ZERO));
        }
    }
}
