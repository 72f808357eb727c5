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

class JpaAccountStore implements AccountStore {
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

    @Override
    public void updateBalances(LedgerId ledger, List<Account> accounts) {
        sessions.update(accounts, account -> new AccountBalanceEntity(ledger, account));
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

    private Jpql<AccountEntity> where(LedgerId ledger, String rest) {
        return sessions.select(
                AccountEntity.class, ledger, "from AccountEntity a where a.pk.ledger = :ledger and " + rest);
    }
}
