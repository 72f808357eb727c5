package io.tallyport.web.console.account;

import io.tallyport.application.account.AccountService;
import io.tallyport.application.memory.Footprint;
import io.tallyport.application.report.StatementReader;
import io.tallyport.application.search.SearchService;
import io.tallyport.domain.account.Account;
import io.tallyport.domain.account.AccountId;
import io.tallyport.domain.ledger.LedgerId;
import io.tallyport.domain.money.Money;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Hands over a statement's lines with the account on the other side of each. */
final class StatementRows implements StatementReader {
    /** One line. */
    public record Row(
            StatementReader.Line line,
            @Nullable AccountId other,
            @Nullable String otherName) {}

    private final SearchService search;
    private final AccountService accounts;
    private final LedgerId ledger;
    private final AccountId account;
    private final long most;
    private final Consumer<Money> opening;
    private final Consumer<Row> rows;
    private final List<Line> waiting = new ArrayList<>();
    private long count;

    StatementRows(
            SearchService search,
            AccountService accounts,
            LedgerId ledger,
            AccountId account,
            long most,
            Consumer<Money> opening,
            Consumer<Row> rows) {
        this.search = search;
        this.accounts = accounts;
        this.ledger = ledger;
        this.account = account;
        this.most = most;
        this.opening = opening;
        this.rows = rows;
    }

    @Override
    public void begin(Money balance) {
        opening.accept(balance);
    }

    @Override
    public void line(Line line) {
        if (++count <= most && waiting.add(line) && waiting.size() == Footprint.ROWS_PER_PAGE / 2) {
            flush();
        }
    }

    @Override
    public boolean wantsMore() {
        return count <= most;
    }

    /** Call it once more at the end. */
    void flush() {
        Map<Long, AccountId> others = search.counterparties(
                ledger, account, waiting.stream().map(Line::stored).toList());
        Map<AccountId, Account> known = accounts.findAll(ledger, Set.copyOf(others.values()));
        for (Line line : waiting) {
            AccountId other = others.get(line.stored().entry().version());
            rows.accept(new Row(
                    line,
                    other,
                    Optional.ofNullable(known.get(other))
                            .map(found -> found.terms().name())
                            .orElse(null)));
        }
        waiting.clear();
    }
}
