package io.tallyport.application.bank;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.tallyport.application.account.AccountService;
import io.tallyport.application.boundary.ApplicationService;
import io.tallyport.application.boundary.Boundary;
import io.tallyport.application.boundary.Isolation;
import io.tallyport.application.boundary.Propagation;
import io.tallyport.application.boundary.TransactionSpec;
import io.tallyport.application.boundary.Transactions;
import io.tallyport.application.journal.EntryLine;
import io.tallyport.application.journal.TransferHeader;
import io.tallyport.application.memory.Budget;
import io.tallyport.application.memory.Footprint;
import io.tallyport.application.paging.Page;
import io.tallyport.application.paging.PageRequest;
import io.tallyport.application.paging.Rows;
import io.tallyport.domain.account.AccountId;
import io.tallyport.domain.bank.BankEntry;
import io.tallyport.domain.bank.BankIds;
import io.tallyport.domain.bank.BankLine;
import io.tallyport.domain.bank.BankStatement;
import io.tallyport.domain.bank.Match;
import io.tallyport.domain.ledger.LedgerId;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Reads an account's reconciliation. A report, and a list's first page, first catch up with the transfers that have been
 * posted. {@code from} and {@code at} include their instants, and may be null.
 */
@ApplicationService
public class ReconciliationReports {
    private static final TransactionSpec SNAPSHOT = TransactionSpec.REQUIRED
            .asReadOnly()
            .withIsolation(Isolation.REPEATABLE_READ)
            .withTimeoutSeconds(Boundary.REPORT_TIMEOUT_SECONDS);

    /** An entry, with what its transfer is known by. */
    public record Described(
            BankEntry entry,
            @Nullable String description,
            @Nullable String idempotencyKey,
            @Nullable String reference) {}

    private final BankStores stores;
    private final ReconciliationService service;
    private final AccountService accounts;
    private final Transactions transactions;

    public ReconciliationReports(
            BankStores stores, ReconciliationService service, AccountService accounts, Transactions transactions) {
        this.stores = stores;
        this.service = service;
        this.accounts = accounts;
        this.transactions = transactions;
    }

    @Boundary(propagation = Propagation.SUPPORTS)
    public Report report(Mirror of, @Nullable Instant from, @Nullable Instant at) {
        service.catchUp(of);
        return transactions.call(
                SNAPSHOT,
                scope -> new ReportCalculation(stores, of, at)
                        .report(accounts.get(of.ledger(), of.account()).asset(), from));
    }

    /** Oldest first. A null {@code matched} is all of them. */
    @Boundary(propagation = Propagation.SUPPORTS)
    public Page<BankLine> lines(
            Mirror of, @Nullable Instant from, @Nullable Instant at, @Nullable Boolean matched, PageRequest page) {
        EntryLine.Position start = page.position(EntryLine.Position::parse, EntryLine.Position.START);
        prepare(of, page);
        return transactions.call(SNAPSHOT, scope -> {
            // No line lies before the first statement, so the start of the report would change nothing.
            Range range = new ReportCalculation(stores, of, at).range(requireNonNullElse(from, Range.START));
            return new Rows<BankLine>(
                            (last, count) -> stores.lines()
                                    .list(
                                            of,
                                            range,
                                            matched,
                                            last.map(BankStores::position).orElse(start),
                                            count),
                            BankStores.LARGEST_LINE,
                            line -> Footprint.RECORD
                                    + 2
                                            * Footprint.of(line.booking().text()
                                                    + line.booking().otherIds()))
                    .page(page, BankStores::position);
        });
    }

    /** In the order of posting. */
    @Boundary(propagation = Propagation.SUPPORTS)
    public Page<Described> unmatchedEntries(Mirror of, @Nullable Instant from, @Nullable Instant at, PageRequest page) {
        long start = page.position(Long::valueOf, 0L);
        prepare(of, page);
        return transactions.call(SNAPSHOT, scope -> {
            Range range = new ReportCalculation(stores, of, at).range(from);
            return new Rows<Described>(
                            (last, count) -> describe(
                                    of,
                                    stores.entries()
                                            .unmatched(
                                                    of,
                                                    range,
                                                    last.map(found -> found.entry()
                                                                    .sequence())
                                                            .orElse(start),
                                                    count)),
                            Footprint.LARGEST_ROW,
                            found -> 2 * Footprint.RECORD
                                    + Footprint.of(found.description())
                                    + Footprint.of(found.reference()))
                    .page(page, found -> found.entry().sequence());
        });
    }

    private List<Described> describe(Mirror of, List<BankEntry> entries) {
        Map<Long, TransferHeader> headers =
                stores
                        .transfers()
                        .find(
                                of.ledger(),
                                entries.stream().map(BankEntry::sequence).toList())
                        .stream()
                        .collect(Collectors.toMap(TransferHeader::sequence, header -> header));
        return entries.stream()
                .map(entry -> {
                    TransferHeader header = requireNonNull(headers.get(entry.sequence()));
                    return new Described(
                            entry,
                            header.description(),
                            header.origin().keyOrNull(),
                            header.metadata().values().get("reference"));
                })
                .toList();
    }

    /** Oldest first, undone ones too. */
    @Boundary(propagation = Propagation.SUPPORTS)
    public Page<Match> matches(Mirror of, PageRequest page) {
        long start = page.position(Long::valueOf, 0L);
        prepare(of, page);
        return transactions.call(
                SNAPSHOT,
                scope -> new Rows<Match>(
                                (last, count) -> stores.reconciliations()
                                        .matches(of, last.map(Match::number).orElse(start), count),
                                BankStores.LARGEST_MATCH,
                                match -> Footprint.RECORD
                                        + 150L
                                                * (match.lines().size()
                                                        + match.transfers().size()))
                        .page(page, Match::number));
    }

    /** Newest first, undone ones too. */
    @Boundary(readOnly = true, isolation = Isolation.REPEATABLE_READ)
    public List<Match> latestMatches(Mirror of) {
        int count = (int) (Budget.PAGE / BankStores.LARGEST_MATCH) / 2;
        return newestFirst(
                stores.reconciliations().matches(of, stores.progress(of).matches() - count, count));
    }

    /** Newest first, removed ones too. */
    @Boundary(readOnly = true, isolation = Isolation.REPEATABLE_READ)
    public List<BankStatement> latestStatements(Mirror of, int count) {
        return newestFirst(
                stores.reconciliations().statements(of, stores.progress(of).statements() - count, count));
    }

    private static <T> List<T> newestFirst(List<T> oldestFirst) {
        List<T> reversed = new ArrayList<>(oldestFirst);
        Collections.reverse(reversed);
        return reversed;
    }

    @Boundary(readOnly = true)
    public BankLine line(Mirror of, String id) {
        return stores.lines().find(of, List.of(of.number(BankIds.LINE, id))).stream()
                .findFirst()
                .orElseThrow(() -> BankIds.LINE.notFound(id));
    }

    /** How many lines had no match when the account was last reconciled, up to {@code most}. */
    @Boundary(readOnly = true)
    public int unmatchedLines(Mirror of, int most) {
        return stores.lines().unmatched(of, most).size();
    }

    private void prepare(Mirror of, PageRequest page) {
        if (page.cursor() == null) {
            service.catchUp(of);
        } else {
            accounts.get(of.ledger(), of.account());
        }
    }

    @Boundary(readOnly = true)
    public Match match(Mirror of, String id) {
        return stores.match(of, of.number(BankIds.MATCH, id)).orElseThrow(() -> BankIds.MATCH.notFound(id));
    }

    /** In the order of uploading, removed ones too. */
    @Boundary(readOnly = true, isolation = Isolation.REPEATABLE_READ)
    public Page<BankStatement> statements(Mirror of, PageRequest page) {
        accounts.get(of.ledger(), of.account());
        return page.page(
                stores.reconciliations().statements(of, page.position(Long::valueOf, 0L), page.fetch()),
                BankStatement::number);
    }

    /** The accounts that have been reconciled, in order of id. */
    @Boundary(readOnly = true)
    public Page<AccountId> accounts(LedgerId ledger, PageRequest page) {
        return page.page(stores.reconciliations().accounts(ledger, page.after(), page.fetch()), id -> id)
                .map(AccountId::new);
    }
}
