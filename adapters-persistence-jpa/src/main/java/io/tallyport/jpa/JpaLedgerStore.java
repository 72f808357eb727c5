package io.tallyport.jpa;

import io.tallyport.application.ledger.LedgerStore;
import io.tallyport.domain.ledger.Head;
import io.tallyport.domain.ledger.LedgerId;
import java.util.Collection;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import org.hibernate.LockMode;
import org.springframework.dao.OptimisticLockingFailureException;

class JpaLedgerStore implements LedgerStore {
    private final Sessions sessions;

    JpaLedgerStore(Sessions sessions) {
        this.sessions = sessions;
    }

    @Override
    public boolean create(Head head) {
        return sessions.change(
                        "insert LedgerEntity (id, sequence, hash, recordedAt) values (:id, :sequence, :hash, :at) on conflict do nothing",
                        "id",
                        head.ledger().value(),
                        "sequence",
                        head.sequence(),
                        "hash",
                        HexFormat.of().parseHex(head.hash()),
                        "at",
                        head.recordedAt())
                == 1;
    }

    @Override
    public Optional<Head> lock(LedgerId ledger) {
        return sessions.write(session -> Optional.ofNullable(
                        session.get(LedgerEntity.class, ledger.value(), LockMode.PESSIMISTIC_WRITE)))
                .map(LedgerEntity::toHead);
    }

    @Override
    public void save(Head head) {
        sessions.update(List.of(head), LedgerEntity::new);
    }

    @Override
    public void advance(Head from, Head to, Collection<String> keys, Collection<String> otherKeys) {
        int moved = sessions.change(
                """
                update LedgerEntity set sequence = :sequence, hash = :hash, recordedAt = :at, closedThrough = :closed
                where id = :ledger and hash = :earlier
                    and not exists (select 1 from unnest(text_array(:keys)) wanted
                        join EventEntity e on e.pk.ledger = :ledger and e.event.idempotencyKey = wanted)
                    and not exists (select 1 from unnest(text_array(:otherKeys)) other
                        join TransferEntity t on t.pk.ledger = :ledger and t.event.idempotencyKey = other)""",
                "sequence",
                to.sequence(),
                "hash",
                HexFormat.of().parseHex(to.hash()),
                "at",
                to.recordedAt(),
                "closed",
                to.closedThrough(),
                "ledger",
                to.ledger().value(),
                "earlier",
                HexFormat.of().parseHex(from.hash()),
                "keys",
                keys.toArray(String[]::new),
                "otherKeys",
                otherKeys.toArray(String[]::new));
        if (moved == 0) {
            throw new OptimisticLockingFailureException("The head has moved, or a key is used");
        }
    }

    @Override
    public Optional<Head> find(LedgerId ledger) {
        return sessions.read(session -> Optional.ofNullable(session.get(LedgerEntity.class, ledger.value())))
                .map(LedgerEntity::toHead);
    }

    @Override
    public List<Head> list(String after, int limit) {
        return sessions.select(LedgerEntity.class, "from LedgerEntity where id > :after order by id")
                .with("after", after)
                .limit(limit)
                .list(LedgerEntity::toHead);
    }
}
