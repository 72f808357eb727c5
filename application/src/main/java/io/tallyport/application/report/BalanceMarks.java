package io.tallyport.application.report;

import io.tallyport.application.account.AccountStore;
import io.tallyport.application.boundary.ApplicationService;
import io.tallyport.application.boundary.Boundary;
import io.tallyport.application.boundary.Isolation;
import io.tallyport.application.boundary.Propagation;
import io.tallyport.application.boundary.TransactionSpec;
import io.tallyport.application.boundary.Transactions;
import io.tallyport.domain.Internal;
import io.tallyport.domain.account.Account;
import io.tallyport.domain.ledger.LedgerId;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;

/**
 * Keeps a balance by effective time quick for an account with many backdated entries, as an imported one has.
 *
 * <p>A read that had to add up many asks for marks, and later reads start from the nearest. Writes pay for none of it,
 * and a balance is right with old marks or none.
 */
@Internal
@ApplicationService
public class BalanceMarks {
    private static final int FEW = 1000;
    private static final int MAX_WANTED = 10_000;
    private static final TransactionSpec SNAPSHOT = TransactionSpec.REQUIRED
            .asReadOnly()
            .withIsolation(Isolation.REPEATABLE_READ)
            .withTimeoutSeconds(Boundary.REPORT_TIMEOUT_SECONDS);

    private record Wanted(LedgerId ledger, String account) {}

    private final MarkStore store;
    private final AccountStore accounts;
    private final Transactions transactions;
    private final Set<Wanted> wanted = ConcurrentHashMap.newKeySet();

    public BalanceMarks(MarkStore store, AccountStore accounts, Transactions transactions) {
        this.store = store;
        this.accounts = accounts;
        this.transactions = transactions;
    }

    /** By account id, the sum of entries that take effect by {@code at} and were recorded after it. */
    @Boundary(readOnly = true, isolation = Isolation.REPEATABLE_READ)
    public Map<String, BigDecimal> backdatedAcross(LedgerId ledger, List<Account> page, Instant at) {
        Set<String> unmarked =
                page.stream().map(account -> account.id().value()).collect(Collectors.toCollection(TreeSet::new));
        List<String> busy = page.stream()
                .filter(account -> account.version() > FEW)
                .map(account -> account.id().value())
                .toList();
        Map<String, BigDecimal> sums = new HashMap<>();
        for (String account : busy.isEmpty() ? busy : store.markedAt(ledger, busy, MarkCalculation.FIRST)) {
            store.last(ledger, account, at).ifPresent(mark -> {
                unmarked.remove(account);
                sums.put(account, from(ledger, mark, at));
            });
        }
        for (MarkStore.Sum sum : unmarked.isEmpty() ? List.<MarkStore.Sum>of() : store.across(ledger, unmarked, at)) {
            sums.put(sum.account(), sum.amount());
            wantIf(sum.read() > FEW, ledger, sum.account());
        }
        return sums;
    }

    private BigDecimal from(LedgerId ledger, MarkStore.Mark mark, Instant at) {
        MarkStore.Sum newer = store.newer(ledger, mark);
        wantIf(newer.read() > FEW + MarkCalculation.spacing(mark.version()), ledger, mark.account());
        return mark.amount()
                .add(newer.amount())
                .add(store.takingEffect(ledger, mark, at).amount())
                .subtract(store.recorded(ledger, mark, at).amount());
    }

    private void wantIf(boolean slow, LedgerId ledger, String account) {
        if (slow && wanted.size() < MAX_WANTED) {
            wanted.add(new Wanted(ledger, account));
        }
    }

    /** Gives one account that a read has found slow new marks. False if there was none. */
    @Boundary(propagation = Propagation.NEVER)
    public boolean markNext() {
        Wanted next = wanted.stream().findAny().orElse(null);
        if (next == null) {
            return false;
        }
        try {
            List<MarkStore.Mark> marks = transactions.call(
                    SNAPSHOT,
                    scope -> accounts.find(next.ledger(), List.of(next.account())).stream()
                            .flatMap(account -> new MarkCalculation(store)
                                    .of(next.ledger(), next.account(), account.version()).stream())
                            .toList());
            transactions.run(TransactionSpec.REQUIRED.withIsolation(Isolation.READ_COMMITTED), scope -> {
                store.lock(next.ledger());
                store.delete(next.ledger(), next.account());
                store.insert(next.ledger(), marks);
            });
        } finally {
            wanted.remove(next);
        }
        return true;
    }
}
