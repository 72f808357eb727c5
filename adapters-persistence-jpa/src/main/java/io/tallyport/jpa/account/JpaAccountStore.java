package io.tallyport.jpa.account;

import io.tallyport.application.account.AccountQuery;
import io.tallyport.application.account.AccountStore;
import io.tallyport.domain.account.Account;
import io.tallyport.domain.ledger.LedgerId;
import io.tallyport.jpa.label.LabelEntity;
import io.tallyport.jpa.support.Jpql;
import io.tallyport.jpa.support.Sessions;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

class JpaAccountStore implements AccountStore {
    private static final int MANY = 16;

    private final Sessions sessions;

    JpaAccountStore(Sessions sessions) {
        this.sessions = sessions;
    }

    @Override
    public void insert(LedgerId ledger, List<Account> accounts) {
        sessions.insert(accounts, account -> new AccountEntity(ledger, account));
    }

    @Override
    public void update(LedgerId ledger, List<Account> accounts) {
        sessions.update(accounts, account -> new AccountEntity(ledger, account));
    }

    /** Hibernate translates an update anew at each call, which pays only for many rows. */
    @Override
    public void updateBalances(LedgerId ledger, List<Account> accounts) {
        if (accounts.size() < MANY) {
            sessions.update(accounts, account -> new AccountBalanceEntity(ledger, account));
            return;
        }
        List<AccountFigures> figures =
                accounts.stream().map(AccountFigures::new).toList();
        sessions.change(
                """
            update AccountEntity a join (
                select each_text(:ids) as id, each_text(:balances) as balance, each_text(:held) as held, each_text(:versions) as version,
                    each_text(:holds) as holds, each_text(:bounds) as bound, each_text(:usage) as usage) v on v.id = a.pk.id
            set a.figures.balance = as_decimal(v.balance), a.figures.held = as_decimal(v.held), a.figures.version = cast(v.version as Long),
                a.figures.openHolds = cast(v.holds as Long), a.figures.floorBound = as_decimal(v.bound), a.figures.usage = v.usage
            where a.pk.ledger = :ledger""",
                "ledger",
                ledger.value(),
                "ids",
                texts(accounts, Account::id),
                "balances",
                texts(figures, AccountFigures::balance),
                "held",
                texts(figures, AccountFigures::held),
                "versions",
                texts(figures, AccountFigures::version),
                "holds",
                texts(figures, AccountFigures::openHolds),
                "bounds",
                texts(figures, AccountFigures::floorBound),
                "usage",
                texts(figures, AccountFigures::usage));
    }

    @Override
    public List<Account> find(LedgerId ledger, Collection<String> ids) {
        return where(ledger, "is_among(a.pk.id, :ids)").withTexts("ids", ids).list(AccountEntity::toAccount);
    }

    @Override
    public List<Account> search(LedgerId ledger, AccountQuery query, String after, int limit) {
        return where(ledger, "a.pk.id > :after")
                .with("after", after)
                .and("a.pk.id >= :prefix", "prefix", query.prefix())
                .and("a.pk.id <= :prefixEnd", "prefixEnd", query.prefixEnd())
                .and("text_matches(a.name, :name)", "name", query.namePattern())
                .and("a.asset = :asset", "asset", query.asset())
                .and("a.status = :status", "status", query.status())
                .and(
                        "json_includes(a.metadata, :metadata)",
                        "metadata",
                        query.metadata().jsonOrNull())
                .and(
                        "is_among_rows(a.pk.id, (select l.pk.id " + LabelEntity.MATCHING + "'account'))",
                        "labels",
                        query.labels().jsonOrNull())
                .then("order by a.pk.id")
                .limit(limit)
                .list(AccountEntity::toAccount);
    }

    @Override
    public List<AssetTotal> totals(LedgerId ledger) {
        return firstTotals(ledger, Integer.MAX_VALUE);
    }

    @Override
    public List<AssetTotal> firstTotals(LedgerId ledger, int limit) {
        return sessions.select(AssetTotal.class, ledger, """
                select a.asset, count(*), sum(greatest(a.figures.balance, a.figures.balance * 0)), sum(a.figures.balance)
                from AccountEntity a where a.pk.ledger = :ledger group by a.asset order by a.asset""").limit(limit).list();
    }

    @Override
    public List<AssetTotal> totalsBetween(LedgerId ledger, String after, String before) {
        return sessions.select(AssetTotal.class, ledger, """
                select a.asset, count(*), coalesce(sum(a.figures.balance) filter (where a.figures.balance > 0), 0), sum(a.figures.balance) from AccountEntity a
                where a.pk.ledger = :ledger and a.pk.id > :after and a.pk.id < :before and a.asset not like 'item:%' group by a.asset order by a.asset""")
                .with("after", after)
                .with("before", before)
                .list();
    }

    private Jpql<AccountEntity> where(LedgerId ledger, String rest) {
        return sessions.select(
                AccountEntity.class, ledger, "from AccountEntity a where a.pk.ledger = :ledger and " + rest);
    }

    private static <T> @Nullable String[] texts(List<T> rows, Function<T, @Nullable Object> column) {
        return rows.stream()
                .map(row -> Objects.toString(column.apply(row), null))
                .toArray(String[]::new);
    }
}
