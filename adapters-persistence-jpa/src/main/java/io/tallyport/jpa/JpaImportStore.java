package io.tallyport.jpa;

import io.tallyport.application.imports.Import;
import io.tallyport.application.imports.ImportStore;
import io.tallyport.domain.ledger.LedgerId;
import java.util.List;
import java.util.Optional;

class JpaImportStore implements ImportStore {
    private static final String OF_LEDGER = "from ImportEntity i where i.pk.ledger = :ledger ";
    private final Sessions sessions;

    JpaImportStore(Sessions sessions) {
        this.sessions = sessions;
    }

    @Override
    public void save(Import run) {
        if (find(run.ledger(), run.id()).isEmpty()) {
            sessions.insert(List.of(run), ImportEntity::new);
        } else {
            sessions.update(List.of(run), ImportEntity::new);
        }
    }

    @Override
    public void appendRefused(LedgerId ledger, String id, List<Import.RefusedRow> rows) {
        sessions.insert(rows, row -> new ImportRefusalEntity(ledger, id, row));
    }

    @Override
    public Optional<Import> find(LedgerId ledger, String id) {
        return sessions.select(ImportEntity.class, ledger, OF_LEDGER + "and i.pk.id = :id")
                .with("id", id)
                .first()
                .map(ImportEntity::toImport);
    }

    @Override
    public List<Import> latest(LedgerId ledger, int limit) {
        return sessions.select(ImportEntity.class, ledger, OF_LEDGER + "order by i.startedAt desc, i.pk.id")
                .limit(limit)
                .list(ImportEntity::toImport);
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
        sessions.lock("import", ledger);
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
