package io.tallyport.application.report;

import io.tallyport.application.account.AccountService;
import io.tallyport.application.account.AccountStore;
import io.tallyport.application.boundary.ApplicationService;
import io.tallyport.application.boundary.Boundary;
import io.tallyport.application.boundary.Isolation;
import io.tallyport.application.journal.EntryLine;
import io.tallyport.application.journal.EntryStore;
import io.tallyport.application.journal.TransferHeader;
import io.tallyport.application.journal.TransferStore;
import io.tallyport.application.memory.Footprint;
import io.tallyport.application.memory.MemoryBudget;
import io.tallyport.application.paging.Page;
import io.tallyport.application.paging.PageRequest;
import io.tallyport.application.paging.Rows;
import io.tallyport.application.paging.Scan;
import io.tallyport.domain.account.Account;
import io.tallyport.domain.account.AccountId;
import io.tallyport.domain.input.Rejection;
import io.tallyport.domain.input.Times;
import io.tallyport.domain.ledger.LedgerId;
import io.tallyport.domain.ledger.RecordIds;
import io.tallyport.domain.money.Money;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One account's past. */
@ApplicationService
public class StatementService {
    private final AccountService accounts;
    private final EntryStore entries;
    private final TransferStore transfers;
    private volatile Balances balances;

    /** @deprecated Without marks, a past balance sums every backdated entry. */
    @Deprecated(since = "1.2")
    public StatementService(
            AccountService accounts, AccountStore accountStore, EntryStore entries, TransferStore transfers) {
        this(accounts, accountStore, entries, transfers, null, MemoryBudget.ofThisJvm());
    }

    public StatementService(
            AccountService accounts,
            AccountStore accountStore,
            EntryStore entries,
            TransferStore transfers,
            @Nullable BalanceMarks marks,
            MemoryBudget memory) {
        this.accounts = accounts;
        this.entries = entries;
        this.transfers = transfers;
        this.balances = new Balances(accountStore, entries, marks, memory);
    }

    /** @deprecated Give the marks to the constructor. */
    @Deprecated(since = "1.2")
    public void include(BalanceMarks marks) {
        balances = balances.with(marks);
    }

    /** Newest first. */
    @Boundary(readOnly = true, isolation = Isolation.REPEATABLE_READ)
    public Page<EntryLine> entries(LedgerId ledger, AccountId id, PageRequest page) {
        accounts.get(ledger, id);
        return page.page(
                entries.before(
                        ledger, id, page.position(EntryLine.Position::parse, EntryLine.Position.END), page.fetch()),
                EntryLine::recorded);
    }

    /** Like {@link #entries}, each with its transfer's id and description. */
    @Boundary(readOnly = true, isolation = Isolation.REPEATABLE_READ)
    public Page<StatementReader.Line> lines(LedgerId ledger, AccountId id, PageRequest page) {
        accounts.get(ledger, id);
        EntryLine.Position start = page.position(EntryLine.Position::parse, EntryLine.Position.END);
        return new Rows<StatementReader.Line>(
                        (last, count) -> {
                            List<EntryLine> step = entries.before(
                                    ledger,
                                    id,
                                    last.map(line -> line.stored().recorded()).orElse(start),
                                    count);
                            Map<Long, String> descriptions = descriptions(ledger, step);
                            return step.stream()
                                    .map(line -> line(ledger, line, line.entry().balanceAfter(), descriptions))
                                    .toList();
                        },
                        Footprint.LARGEST_ROW,
                        line -> Footprint.LEG + Footprint.of(line.description()))
                .page(page, line -> line.stored().recorded());
    }

    /** {@code at} includes its instant; null means now. */
    @Boundary(readOnly = true, isolation = Isolation.REPEATABLE_READ)
    public Money balance(LedgerId ledger, AccountId id, @Nullable Instant at, Basis basis) {
        return balances.of(ledger, accounts.get(ledger, id), at, basis);
    }

    /** The effective balance at each of several instants. */
    @Boundary(readOnly = true, isolation = Isolation.REPEATABLE_READ)
    public List<Money> balances(LedgerId ledger, AccountId id, List<Instant> instants) {
        Account account = accounts.get(ledger, id);
        return instants.stream()
                .map(at -> balances.of(ledger, account, at, Basis.EFFECTIVE))
                .toList();
    }

    /** Streams a range that includes {@code from} and excludes {@code to}; null leaves that end open. Returns the closing balance. */
    @Boundary(readOnly = true, isolation = Isolation.REPEATABLE_READ, timeoutSeconds = Boundary.REPORT_TIMEOUT_SECONDS)
    public Money statement(
            LedgerId ledger,
            AccountId id,
            @Nullable Instant from,
            @Nullable Instant to,
            Basis basis,
            StatementReader reader) {
        if (from != null && to != null && to.isBefore(from)) {
            throw Rejection.invalid("to", "must not be before from");
        }
        Account account = accounts.get(ledger, id);
        EntryLine.Position start = from == null ? EntryLine.Position.START : justBefore(from);
        Instant through = (to == null ? EntryLine.Position.END : justBefore(to)).time();
        Money balance = balances.of(ledger, account, start.time(), basis);
        reader.begin(balance);

        // By effective time, the entries that were on time and those that were backdated come from two indexes.
        Scan<EntryLine> onTime = new Scan<>(last -> entries.recorded(
                ledger, id, last.map(EntryLine::recorded).orElse(start), through, basis == Basis.RECORDED, Scan.PAGE));
        Scan<EntryLine> backdated = new Scan<>(last -> basis == Basis.RECORDED
                ? List.of()
                : entries.backdated(ledger, id, last.map(EntryLine::effective).orElse(start), through, Scan.PAGE));
        for (List<EntryLine> page = merge(onTime, backdated);
                !page.isEmpty() && reader.wantsMore();
                page = merge(onTime, backdated)) {
            Map<Long, String> descriptions = descriptions(ledger, page);
            for (EntryLine line : page) {
                balance = balance.plus(line.entry().amount());
                reader.line(line(ledger, line, balance, descriptions));
            }
        }
        return balances.of(ledger, account, to == null ? null : through, basis);
    }

    private Map<Long, String> descriptions(LedgerId ledger, List<EntryLine> lines) {
        Map<Long, String> descriptions = new HashMap<>();
        for (TransferHeader header :
                transfers.find(ledger, lines.stream().map(EntryLine::sequence).toList())) {
            if (header.description() != null) {
                descriptions.put(header.sequence(), header.description());
            }
        }
        return descriptions;
    }

    private static StatementReader.Line line(
            LedgerId ledger, EntryLine stored, Money balance, Map<Long, String> descriptions) {
        return new StatementReader.Line(
                RecordIds.TRANSFER.format(ledger, stored.sequence()),
                stored,
                balance,
                descriptions.get(stored.sequence()));
    }

    private static EntryLine.Position justBefore(Instant instant) {
        return EntryLine.Position.after(Times.micros(instant.minusNanos(1)));
    }

    private static List<EntryLine> merge(Scan<EntryLine> first, Scan<EntryLine> second) {
        List<EntryLine> page = new ArrayList<>();
        while (page.size() < Footprint.ROWS_PER_PAGE) {
            EntryLine one = first.peek();
            EntryLine other = second.peek();
            if (one == null && other == null) {
                break;
            }
            page.add(
                    other == null || (one != null && one.effective().compareTo(other.effective()) < 0)
                            ? first.take()
                            : second.take());
        }
        return page;
    }
}
