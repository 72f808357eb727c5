package io.tallyport.application.report;

import static java.util.Objects.requireNonNull;

import io.tallyport.application.account.AccountQuery;
import io.tallyport.application.journal.EntryLine;
import io.tallyport.application.journal.EventQuery;
import io.tallyport.application.journal.EventStore;
import io.tallyport.application.journal.StoredEvents;
import io.tallyport.application.memory.Footprint;
import io.tallyport.application.paging.Scan;
import io.tallyport.domain.account.Account;
import io.tallyport.domain.input.Json;
import io.tallyport.domain.ledger.ClosePeriod;
import io.tallyport.domain.ledger.Fact;
import io.tallyport.domain.ledger.LedgerId;
import io.tallyport.domain.money.Money;
import io.tallyport.domain.order.Order;
import io.tallyport.domain.order.Sku;
import io.tallyport.domain.transfer.Transfer;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * The balances of a period that is being closed, written while the ledger goes on. They are always exactly those of
 * one sequence, and are brought forward from it by what has happened since.
 */
final class ClosingBalances implements AutoCloseable {
    /** An event must stay small enough to load. Later assets' totals are left out of it if they are zero, as all should be. */
    private static final int TOTALS_RECORDED = 10_000;

    /** More than one transfer can have. */
    private static final int ENTRIES_PER_STEP = 5 * Transfer.MAX_LEGS;

    private final LedgerId ledger;
    private final Instant through;
    private final long round;
    private final Balances balances;
    private final StoredEvents events;
    private final ClosingStore closings;
    private final Totals totals;
    private long sequence;
    private long count;

    ClosingBalances(
            LedgerId ledger, Instant through, long round, Balances balances, EventStore events, ClosingStore closings) {
        this.ledger = ledger;
        this.through = through;
        this.round = round;
        this.balances = balances;
        this.events = new StoredEvents(events);
        this.closings = closings;
        this.totals = balances.totals(ledger, 1);
    }

    long sequence() {
        return sequence;
    }

    /** Reads every account as it was at a sequence that has been committed. */
    void begin(long at) {
        sequence = at;
        balances.accounts().scan(ledger, AccountQuery.withPrefix(null)).forEachPage(page -> {
            Map<String, BigDecimal> sums = balances.entries()
                    .balancesThrough(
                            ledger,
                            page.stream().map(account -> account.id().value()).toList(),
                            through,
                            at);
            List<BalanceLine> lines = page.stream()
                    .map(account -> new BalanceLine(
                            account.id().value(),
                            account.asset().money(sums.getOrDefault(account.id().value(), BigDecimal.ZERO))))
                    .toList();
            closings.revise(ledger, through, round, ClosingStore.Revision.first(lines));
            lines.forEach(line -> totals.add(line.balance()));
            count += lines.size();
        });
    }

    /** Takes in the transfers that were backdated into the period, and the accounts that were opened, up to {@code latest}. */
    void catchUp(long latest) {
        while (sequence < latest) {
            long end = Math.min(latest, sequence + ENTRIES_PER_STEP);
            List<EntryLine> lines =
                    balances.entries().backdatedOrFirst(ledger, sequence, end, through, ENTRIES_PER_STEP);
            // The last transfer of a full step may be cut, and is read again in the next.
            long reached = lines.size() < ENTRIES_PER_STEP
                    ? end
                    : lines.get(lines.size() - 1).sequence() - 1;
            Map<String, BigDecimal> changes = new TreeMap<>();
            lines.stream()
                    .filter(line -> line.sequence() <= reached)
                    .forEach(line -> changes.merge(
                            line.entry().account().value(),
                            line.effectiveAt().isAfter(through)
                                    ? BigDecimal.ZERO
                                    : line.entry().amount().value(),
                            BigDecimal::add));
            events.forEachPage(
                    ledger,
                    new EventQuery(null, false, null, null, false),
                    sequence,
                    reached,
                    page -> page.forEach(
                            event -> mayOpen(event.fact()).forEach(id -> changes.putIfAbsent(id, BigDecimal.ZERO))));
            Scan.inSteps(List.copyOf(changes.keySet()), Footprint.ROWS_PER_PAGE, ids -> apply(ids, changes));
            sequence = reached;
        }
    }

    /** The accounts that can have come into being with an event that is no transfer. */
    private static List<String> mayOpen(Fact fact) {
        return switch (fact.type()) {
            case "account.opened" -> List.of(Json.text(fact.data(), "id"));
            case "item.added" ->
                new Sku(Json.text(fact.data(), "sku"))
                        .accounts().stream()
                                .map(account -> account.id().value())
                                .toList();
            case Order.EVENT -> List.of();
            default -> fact.accounts();
        };
    }

    private void apply(List<String> ids, Map<String, BigDecimal> changes) {
        Map<String, ClosingStore.Revision> last = new HashMap<>();
        closings.revisions(ledger, through, round, ids)
                .forEach(revision -> last.put(revision.line().account(), revision));
        List<String> opened = ids.stream().filter(id -> !last.containsKey(id)).toList();
        for (Account account :
                opened.isEmpty() ? List.<Account>of() : balances.accounts().find(ledger, opened)) {
            last.put(
                    account.id().value(),
                    new ClosingStore.Revision(
                            new BalanceLine(
                                    account.id().value(), account.asset().zero()),
                            -1));
            count++;
        }
        List<ClosingStore.Revision> revised = new ArrayList<>();
        last.forEach((id, before) -> {
            Money change = new Money(before.line().balance().asset(), requireNonNull(changes.get(id)));
            if (before.number() < 0 || !change.isZero()) {
                revised.add(new ClosingStore.Revision(
                        new BalanceLine(id, before.line().balance().plus(change)), before.number() + 1));
                totals.add(before.line().balance().times(0).plus(change));
            }
        });
        if (!revised.isEmpty()) {
            closings.revise(ledger, through, round, revised);
        }
    }

    ClosePeriod command() {
        Map<String, String> recorded = new TreeMap<>();
        totals.text().forEach((asset, total) -> {
            if (recorded.size() < TOTALS_RECORDED || new BigDecimal(total).signum() != 0) {
                recorded.put(asset, total);
            }
        });
        return new ClosePeriod(through, count, recorded, round);
    }

    @Override
    public void close() {
        totals.close();
    }
}
