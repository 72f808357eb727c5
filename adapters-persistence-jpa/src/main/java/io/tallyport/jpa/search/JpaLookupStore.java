package io.tallyport.jpa.search;

import io.tallyport.application.search.LookupStore;
import io.tallyport.domain.input.Metadata;
import io.tallyport.domain.ledger.LedgerId;
import io.tallyport.jpa.account.AccountEntity;
import io.tallyport.jpa.journal.EntryEntity;
import io.tallyport.jpa.journal.TransferEntity;
import io.tallyport.jpa.support.Sessions;
import java.time.Instant;
import java.util.Collection;
import java.util.List;

class JpaLookupStore implements LookupStore {
    private final Sessions sessions;

    JpaLookupStore(Sessions sessions) {
        this.sessions = sessions;
    }

    @Override
    public List<FoundAccount> accounts(LedgerId ledger, Collection<String> ids, Instant now) {
        return sessions.select(Object[].class, ledger, """
                        select a, (select l.labels from LabelEntity l where l.pk.ledger = :ledger and l.pk.kind = 'account' and l.pk.id = a.pk.id),
                            case when a.figures.held <> 0 then (select h.expiresAt from HoldEntity h where h.pk.ledger = :ledger and h.status = 'open'
                    and h.expiresAt is not null order by h.expiresAt limit 1) end
                        from AccountEntity a where a.pk.ledger = :ledger""")
                .andAmong("a.pk.id", ids)
                .list(row -> new FoundAccount(
                        ((AccountEntity) row[0]).toAccount(),
                        Metadata.stored((String) row[1]),
                        row[2] instanceof Instant due && !due.isAfter(now)));
    }

    @Override
    public List<FoundEntry> transfer(LedgerId ledger, long sequence, String id) {
        return sessions.select(Object[].class, ledger, """
                        select e, t,
                            (select l.labels from LabelEntity l where e.line = 0 and l.pk.ledger = :ledger and l.pk.kind = 'transfer' and l.pk.id = :id),
                            (select listagg(cast(r.pk.sequence as String), ',') from TransferEntity r where e.line = 0 and r.pk.ledger = :ledger and r.reverses = :sequence)
                        from EntryEntity e left join TransferEntity t on e.line = 0 and t.pk.ledger = e.pk.ledger and t.pk.sequence = e.sequence
                        where e.pk.ledger = :ledger and e.sequence = :sequence order by e.line""")
                .with("sequence", sequence)
                .with("id", id)
                .list(row -> new FoundEntry(
                        ((EntryEntity) row[0]).toLine(),
                        row[1] instanceof TransferEntity transfer ? transfer.toHeader() : null,
                        Metadata.stored((String) row[2]),
                        (String) row[3]));
    }
}
