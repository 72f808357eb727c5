package io.tallyport.jpa.ledger;

import io.tallyport.application.ledger.LedgerStore;
import io.tallyport.domain.ledger.Head;
import io.tallyport.domain.ledger.LedgerId;
import io.tallyport.jpa.support.Sessions;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;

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

    /** The advisory lock is a queue. Without it, each commit would wake all who wait for the row, to race for it. */
    @Override
    public Optional<Head> lock(LedgerId ledger) {
        return sessions
                .select(
                        LedgerEntity.class,
                        ledger,
                        "from LedgerEntity where id = :ledger and (select advisory_lock(:name)) = true")
                .with("name", "/head/" + ledger)
                .locked()
                .stream()
                .findFirst()
                .map(LedgerEntity::toHead);
    }

    @Override
    public void save(Head head) {
        sessions.update(List.of(head), LedgerEntity::new);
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
