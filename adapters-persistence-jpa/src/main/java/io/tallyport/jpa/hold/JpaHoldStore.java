package io.tallyport.jpa.hold;

import io.tallyport.application.hold.HoldStore;
import io.tallyport.domain.account.AccountId;
import io.tallyport.domain.hold.Hold;
import io.tallyport.domain.hold.HoldStatus;
import io.tallyport.domain.ledger.LedgerId;
import io.tallyport.jpa.support.Jpql;
import io.tallyport.jpa.support.Sessions;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

class JpaHoldStore implements HoldStore {
    private static final String OF_LEDGER = "from HoldEntity h where h.pk.ledger = :ledger and ";
    private static final String DUE = "h.status = 'open' and h.expiresAt <= :now";

    private final Sessions sessions;

    JpaHoldStore(Sessions sessions) {
        this.sessions = sessions;
    }

    @Override
    public void insert(LedgerId ledger, List<Hold> holds) {
        sessions.insert(holds, HoldEntity::new);
    }

    @Override
    public void update(LedgerId ledger, List<Hold> holds) {
        sessions.update(holds, HoldEntity::new);
    }

    @Override
    public List<Hold> find(LedgerId ledger, Collection<Long> sequences) {
        return sessions.select(HoldEntity.class, ledger, OF_LEDGER + "is_among(h.pk.sequence, :sequences)")
                .withNumbers("sequences", sequences)
                .list(HoldEntity::toHold);
    }

    @Override
    public List<Hold> search(
            LedgerId ledger,
            @Nullable AccountId account,
            @Nullable HoldStatus status,
            Instant now,
            long before,
            int limit) {
        Jpql<HoldEntity> query = sessions.select(HoldEntity.class, ledger, OF_LEDGER + "h.pk.sequence < :before")
                .with("before", before)
                .and("(h.fromAccount = :account or h.toAccount = :account)", "account", account);
        if (status == HoldStatus.OPEN) {
            query.and("h.status = 'open' and (h.expiresAt is null or h.expiresAt > :now)", "now", now);
        } else if (status == HoldStatus.EXPIRED) {
            query.and("(h.status = 'expired' or (" + DUE + "))", "now", now);
        } else {
            query.and("h.status = :status", "status", status);
        }
        return query.then("order by h.pk.sequence desc").limit(limit).list(HoldEntity::toHold);
    }

    @Override
    public List<Long> due(LedgerId ledger, Instant now, int limit) {
        return sessions.select(
                        Long.class,
                        ledger,
                        "select h.pk.sequence " + OF_LEDGER + DUE + " order by h.expiresAt, h.pk.sequence")
                .with("now", now)
                .limit(limit)
                .list();
    }

    @Override
    public List<String> ledgersWithDue(Instant now) {
        return sessions.select(String.class, "select distinct h.pk.ledger from HoldEntity h where " + DUE)
                .with("now", now)
                .list();
    }

    @Override
    public Map<String, BigDecimal> reserved(LedgerId ledger, Collection<String> accounts, @Nullable Instant dueAt) {
        return Jpql.byAccount(sessions.select(
                        Object[].class,
                        ledger,
                        "select h.fromAccount, sum(h.amount - h.captured) " + OF_LEDGER
                                + "h.status = 'open' and is_among(h.fromAccount, :accounts)")
                .withTexts("accounts", accounts)
                .and("h.expiresAt <= :now", "now", dueAt)
                .then("group by h.fromAccount"));
    }

    @Override
    public Map<String, Long> openCounts(LedgerId ledger, Collection<String> accounts) {
        Map<String, Long> counts = new HashMap<>();
        for (String side : List.of("h.fromAccount", "h.toAccount")) {
            Jpql<Object[]> query = sessions.select(
                    Object[].class,
                    ledger,
                    "select " + side + ", count(*) " + OF_LEDGER + "h.status = 'open' and is_among(" + side
                            + ", :accounts) group by " + side);
            Jpql.pairs(query.withTexts("accounts", accounts), String.class, Long.class)
                    .forEach((account, count) -> counts.merge(account, count, Long::sum));
        }
        return counts;
    }

    @Override
    public Optional<Instant> nextExpiry(LedgerId ledger) {
        return sessions.select(
                        Instant.class,
                        ledger,
                        "select h.expiresAt " + OF_LEDGER
                                + "h.status = 'open' and h.expiresAt is not null order by h.expiresAt")
                .limit(1)
                .first();
    }
}
