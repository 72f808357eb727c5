package io.tallyport.application.report;

import io.tallyport.application.account.AccountQuery;
import io.tallyport.application.account.AccountStore;
import io.tallyport.application.journal.EntryLine;
import io.tallyport.application.journal.EntryStore;
import io.tallyport.application.memory.MemoryBudget;
import io.tallyport.domain.account.Account;
import io.tallyport.domain.input.Times;
import io.tallyport.domain.ledger.LedgerId;
import io.tallyport.domain.money.Money;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Balances at an instant. The recorded one is an index probe; the effective one adds what was backdated across it. */
record Balances(
        AccountStore accounts, EntryStore entries, @Nullable BalanceMarks marks, MemoryBudget memory) {
    Balances with(BalanceMarks known) {
        return new Balances(accounts, entries, known, memory);
    }

    /** With so many sums for each asset. */
    Totals totals(LedgerId ledger, int columns) {
        return new Totals(memory.requests(), ledger, columns);
    }

    /** Null means now. */
    List<BalanceLine> at(LedgerId ledger, List<Account> page, @Nullable Instant at, Basis basis) {
        if (at == null) {
            return page.stream()
                    .map(account -> new BalanceLine(account.id().value(), account.balance()))
                    .toList();
        }
        List<String> ids = page.stream().map(account -> account.id().value()).toList();
        Map<String, BigDecimal> recorded = entries.recordedBalances(ledger, ids, Times.micros(at));
        Map<String, BigDecimal> backdated = basis == Basis.RECORDED
                ? Map.of()
                : marks == null
                        ? entries.backdatedAcross(ledger, ids, Times.micros(at))
                        : marks.backdatedAcross(ledger, page, Times.micros(at));
        return page.stream()
                .map(account -> {
                    String id = account.id().value();
                    return new BalanceLine(
                            id,
                            account.asset()
                                    .money(recorded.getOrDefault(id, BigDecimal.ZERO)
                                            .add(backdated.getOrDefault(id, BigDecimal.ZERO))));
                })
                .toList();
    }

    /** Over a range that includes {@code from} and excludes {@code to}. Null leaves that end open. */
    List<BalanceLine> change(
            LedgerId ledger, List<Account> page, @Nullable Instant from, @Nullable Instant to, Basis basis) {
        List<BalanceLine> closing = at(ledger, page, to == null ? null : to.minusNanos(1), basis);
        if (from == null) {
            return closing;
        }
        List<BalanceLine> opening = at(ledger, page, from.minusNanos(1), basis);
        return IntStream.range(0, page.size())
                .mapToObj(i -> new BalanceLine(
                        closing.get(i).account(),
                        closing.get(i).balance().minus(opening.get(i).balance())))
                .toList();
    }

    /** Like {@link #change}, without year-end entries. */
    List<BalanceLine> result(
            LedgerId ledger, List<Account> page, @Nullable Instant from, @Nullable Instant to, Basis basis) {
        List<BalanceLine> changes = change(ledger, page, from, to, basis);
        Map<String, BigDecimal> closed = entries.atYearEnd(
                ledger,
                changes.stream().map(BalanceLine::account).toList(),
                from == null ? EntryLine.Position.START.time() : Times.micros(from.minusNanos(1)),
                to == null ? EntryLine.Position.END.time() : Times.micros(to.minusNanos(1)),
                basis == Basis.RECORDED);
        return changes.stream()
                .map(line -> new BalanceLine(
                        line.account(),
                        line.balance()
                                .minus(new Money(
                                        line.balance().asset(), closed.getOrDefault(line.account(), BigDecimal.ZERO)))))
                .toList();
    }

    Money of(LedgerId ledger, Account account, @Nullable Instant at, Basis basis) {
        return at(ledger, List.of(account), at, basis).get(0).balance();
    }

    /** Hands over the balances under a prefix in order of account, a page at a time, and returns their totals by asset. */
    Map<String, String> walk(
            LedgerId ledger,
            @Nullable String prefix,
            @Nullable Instant at,
            Basis basis,
            Consumer<List<BalanceLine>> pages) {
        try (Totals totals = totals(ledger, 1)) {
            accounts.scan(ledger, AccountQuery.withPrefix(prefix)).forEachPage(page -> {
                List<BalanceLine> lines = at(ledger, page, at, basis);
                lines.forEach(line -> totals.add(line.balance()));
                pages.accept(lines);
            });
            return totals.text();
        }
    }
}
