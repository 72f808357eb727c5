package io.tallyport.jpa.account;

import io.tallyport.application.account.ActivityStore;
import io.tallyport.domain.account.AccountId;
import io.tallyport.domain.hold.Hold;
import io.tallyport.domain.ledger.LedgerId;
import io.tallyport.jpa.hold.HoldEntity;
import io.tallyport.jpa.support.Jpql;
import io.tallyport.jpa.support.Sessions;
import java.time.Instant;
import java.util.List;

class JpaActivityStore implements ActivityStore {
    private final Sessions sessions;

    JpaActivityStore(Sessions sessions) {
        this.sessions = sessions;
    }

    @Override
    public Sum moved(LedgerId ledger, AccountId account, boolean debits, Instant since) {
        return select(Sum.class, ledger, account, since, """
                select coalesce(sum(abs(e.amount)), 0), count(distinct e.sequence)
                from EntryEntity e join TransferEntity t on t.pk.ledger = e.pk.ledger and t.pk.sequence = e.sequence
                where e.pk.ledger = :ledger and e.pk.account = :account and e.pk.recordedAt >= :since and t.reverses is null""")
                .then(debits ? "and e.amount < 0 and t.hold is null" : "and e.amount > 0")
                .list()
                .get(0);
    }

    @Override
    public Sum reserved(LedgerId ledger, AccountId account, Instant since) {
        return select(Sum.class, ledger, account, since, """
                select coalesce(sum(case when h.status = 'open' then h.amount else h.captured end), 0), count(*)
                from HoldEntity h
                where h.pk.ledger = :ledger and h.fromAccount = :account and h.recordedAt >= :since and (h.status = 'open' or h.captured > 0)""").list().get(0);
    }

    @Override
    public List<Hold> raised(LedgerId ledger, AccountId account, Instant since, long after, int limit) {
        return select(HoldEntity.class, ledger, account, since, """
                from HoldEntity h
                where h.pk.ledger = :ledger and h.fromAccount = :account and h.pk.sequence > :after and h.recordedAt < :since and h.rises is not null
                order by h.pk.sequence""")
                .with("after", after)
                .limit(limit)
                .list(HoldEntity::toHold);
    }

    private <T> Jpql<T> select(Class<T> type, LedgerId ledger, AccountId account, Instant since, String jpql) {
        return sessions.select(type, ledger, jpql)
                .with("account", account.value())
                .with("since", since);
    }
}
