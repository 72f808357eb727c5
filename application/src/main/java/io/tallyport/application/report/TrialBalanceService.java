package io.tallyport.application.report;

import io.tallyport.application.account.AccountStore;
import io.tallyport.application.boundary.ApplicationService;
import io.tallyport.application.boundary.Boundary;
import io.tallyport.application.boundary.Isolation;
import io.tallyport.application.journal.EntryStore;
import io.tallyport.application.memory.MemoryBudget;
import io.tallyport.domain.input.Text;
import io.tallyport.domain.ledger.LedgerId;
import java.time.Instant;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** All accounts at one instant. */
@ApplicationService
public class TrialBalanceService {
    private volatile Balances balances;

    /**
     * Which trial balance.
     *
     * @param at includes its instant; null means now
     * @param depth rolls accounts up into their first so many colon-separated parts; null shows each account
     */
    public record Query(
            @Nullable Instant at,
            Basis basis,
            @Nullable String prefix,
            @Nullable Integer depth) {
        public Query {
            Text.check("prefix", prefix, 128);
            RollUp.check(depth);
        }
    }

    /** @deprecated Without marks, a past balance sums every backdated entry. */
    @Deprecated(since = "1.2")
    public TrialBalanceService(AccountStore accounts, EntryStore entries) {
        this(accounts, entries, null, MemoryBudget.ofThisJvm());
    }

    public TrialBalanceService(
            AccountStore accounts, EntryStore entries, @Nullable BalanceMarks marks, MemoryBudget memory) {
        this.balances = new Balances(accounts, entries, marks, memory);
    }

    /** @deprecated Give the marks to the constructor. */
    @Deprecated(since = "1.2")
    public void include(BalanceMarks marks) {
        balances = balances.with(marks);
    }

    /** Streams the lines in order of account, and returns their totals by asset. */
    @Boundary(readOnly = true, isolation = Isolation.REPEATABLE_READ, timeoutSeconds = Boundary.REPORT_TIMEOUT_SECONDS)
    public Map<String, String> read(LedgerId ledger, Query query, Consumer<BalanceLine> lines) {
        RollUp rollUp = new RollUp(query.depth(), lines);
        Map<String, String> totals =
                balances.walk(ledger, query.prefix(), query.at(), query.basis(), page -> page.forEach(rollUp::add));
        rollUp.flush();
        return totals;
    }
}
