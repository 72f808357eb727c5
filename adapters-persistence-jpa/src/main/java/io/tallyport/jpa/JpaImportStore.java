package io.tallyport.jpa;

import io.tallyport.application.imports.Import;
import io.tallyport.application.imports.ImportStore;
import io.tallyport.domain.ledger.LedgerId;
import java.util.List;
import java.util.Optional;
import org.springframework.data.domain.Limit;
import org.springframework.data.jpa.repository.JpaRepository;
import org.springframework.stereotype.Repository;

@Repository
class JpaImportStore implements ImportStore {
    interface Imports extends JpaRepository<ImportEntity, NamedKey> {
        List<ImportEntity> findByPkLedgerOrderByStartedAtDescPkId(String ledger, Limit limit);
    }

    private final Imports imports;
    private final Sessions sessions;

    JpaImportStore(Imports imports, Sessions sessions) {
        this.imports = imports;
        this.sessions = sessions;
    }

    @Override
    public void save(Import run) {
        imports.saveAndFlush(new ImportEntity(run));
    }

    @Override
    public void appendRefused(LedgerId ledger, String id, List<Import.RefusedRow> rows) {
        sessions.insert(rows, row -> new ImportRefusalEntity(ledger, id, row));
    }

    @Override
    public Optional<Import> find(LedgerId ledger, String id) {
        return imports.findById(new NamedKey(ledger, id)).map(ImportEntity::toImport);
    }

    @Override
    public List<Import> latest(LedgerId ledger, int limit) {
        return imports.findByPkLedgerOrderByStartedAtDescPkId(ledger.value(), Limit.of(limit)).stream()
                .map(ImportEntity::toImport)
                .toList();
    }

    @Override
    public List<Import.RefusedRow> refused(LedgerId ledger, String id, long after, int limit) {
        return sessions.select(
                        ImportRefusalEntity.class,
                        ledger,
                        "from ImportRefusalEntity r where r.pk.ledger = :ledger and r.pk.importId = :id and r.pk.fileRow > :after order by r.pk.fileRow")
                .with("id", id)
                .with("after", after)
                .limit(limit)
                .list(ImportRefusalEntity::toRow);
    }

    @Override
    public void lock(LedgerId ledger) {
        sessions.select(Boolean.class, ledger, "select advisory_lock('/import/' || :ledger)")
                .list();
    }

    @Override
    public List<Import> related(LedgerId ledger, Import.Source source, int limit) {
        return sessions.select(ImportEntity.class, ledger, """
                from ImportEntity i where i.pk.ledger = :ledger and (i.source.bytesHash = :bytes or i.source.cellsHash = :cells
                    or i.source.reading = :reading or i.source.keyPrefix = :prefix)
                order by i.posted desc, i.startedAt desc""")
                .with("bytes", source.bytes())
                .with("cells", source.cells())
                .with("reading", source.reading())
                .with("prefix", source.keyPrefix())
                .limit(limit)
                .list(ImportEntity::toImport);
    }

    @Override
    public List<Import> withoutSource(LedgerId ledger, long rows, int limit) {
        return sessions.select(ImportEntity.class, ledger, """
                from ImportEntity i where i.pk.ledger = :ledger and i.kind = 'transfers' and i.source.reading is null and i.rowCount = :count
                order by i.startedAt desc""")
                .with("count", rows)
                .limit(limit)
                .list(ImportEntity::toImport);
    }
}
