package io.tallyport.application.report;

import static java.util.Objects.requireNonNullElse;

import io.tallyport.application.account.AccountStore;
import io.tallyport.application.boundary.ApplicationService;
import io.tallyport.application.boundary.Boundary;
import io.tallyport.application.boundary.Isolation;
import io.tallyport.application.journal.EntryStore;
import io.tallyport.domain.input.Rejection;
import io.tallyport.domain.input.Text;
import io.tallyport.domain.ledger.LedgerId;
import io.tallyport.domain.money.Money;
import java.time.Instant;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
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
            if (depth != null && (depth < 1 || depth > 64)) {
                throw Rejection.invalid("depth", "must be from 1 to 64");
            }
        }
    }

    public TrialBalanceService(AccountStore accounts, EntryStore entries) {
        this.balances = new Balances(accounts, entries);
    }

    /** Has past balances start from marks. It is set apart so that the constructor stays as released. */
    public void include(BalanceMarks marks) {
        balances = new Balances(balances.accounts(), balances.entries(), marks);
    }

    /** Streams the lines in order of account, and returns their totals by asset. */
    @Boundary(readOnly = true, isolation = Isolation.REPEATABLE_READ, timeoutSeconds = Boundary.REPORT_TIMEOUT_SECONDS)
    public Map<String, String> read(LedgerId ledger, Query query, Consumer<BalanceLine> lines) {
        RollUp rollUp = new RollUp(requireNonNullElse(query.depth(), Integer.MAX_VALUE), lines);
        Map<String, String> totals =
                balances.walk(ledger, query.prefix(), query.at(), query.basis(), page -> page.forEach(rollUp::add));
        rollUp.flush();
        return totals;
    }

    /** Accounts under one prefix are neighbours in id order, so only one group is ever held. */
    private static final class RollUp {
        private final int depth;
        private final Consumer<BalanceLine> lines;
        private final Map<String, Money> sums = new TreeMap<>();
        private String group = "";

        RollUp(int depth, Consumer<BalanceLine> lines) {
            this.depth = depth;
            this.lines = lines;
        }

        void add(BalanceLine line) {
            String[] parts = line.account().split(":", -1);
            String name = parts.length <= depth ? line.account() : String.join(":", Arrays.copyOf(parts, depth)) + ":";
            if (!name.equals(group)) {
                flush();
                group = name;
            }
            sums.merge(line.balance().asset().value(), line.balance(), Money::plus);
        }

        void flush() {
            sums.values().forEach(sum -> lines.accept(new BalanceLine(group, sum)));
            sums.clear();
        }
    }
}
