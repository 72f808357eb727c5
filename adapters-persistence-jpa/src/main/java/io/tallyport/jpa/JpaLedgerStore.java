package io.tallyport.jpa;

import io.tallyport.application.ledger.LedgerStore;
import io.tallyport.domain.ledger.Head;
import io.tallyport.domain.ledger.LedgerId;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import org.hibernate.LockMode;
import org.springframework.stereotype.Repository;

@Repository
class JpaLedgerStore implements LedgerStore {
    private final Sessions sessions;

    JpaLedgerStore(Sessions sessions) {
        this.sessions = sessions;
    }

    @Override
    public boolean create(Head head) {
        return sessions.current()
                        .createMutationQuery(
                                "insert LedgerEntity (id, sequence, hash, recordedAt) values (:id, :sequence, :hash, :at) on conflict do nothing")
                        .setParameter("id", head.ledger().value())
                        .setParameter("sequence", head.sequence())
                        .setParameter("hash", HexFormat.of().parseHex(head.hash()))
                        .setParameter("at", head.recordedAt())
                        .executeUpdate()
                == 1;
    }

    @Override
    public Optional<Head> lock(LedgerId ledger) {
        return Optional.ofNullable(
                        sessions.current().get(LedgerEntity.class, ledger.value(), LockMode.PESSIMISTIC_WRITE))
                .map(LedgerEntity::toHead);
    }

    @Override
    public void save(Head head) {
        sessions.update(List.of(head), LedgerEntity::new);
    }

    @Override
    public Optional<Head> find(LedgerId ledger) {
        return Optional.ofNullable(sessions.current().get(LedgerEntity.class, ledger.value()))
                .map(LedgerEntity::toHead);
    }

    @Override
    public List<Head> list(String after, int limit) {
        return new Jpql<>(sessions.current(), LedgerEntity.class, "from LedgerEntity where id > :after order by id")
                .with("after", after)
                .limit(limit)
                .list(LedgerEntity::toHead);
    }
}
