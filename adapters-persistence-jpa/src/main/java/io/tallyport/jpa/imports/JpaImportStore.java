package io.tallyport.jpa.imports;

import io.tallyport.application.imports.Import;
import io.tallyport.application.imports.ImportStore;
import io.tallyport.domain.ledger.LedgerId;
import io.tallyport.jpa.support.Repositories;
import io.tallyport.jpa.support.Sessions;
import java.util.List;
import java.util.Optional;

class JpaImportStore implements ImportStore {
    private final Sessions sessions;
    private final ImportRepository imports;
    private final ImportRefusalRepository refusals;

    JpaImportStore(Sessions sessions, Repositories repositories) {
        this.sessions = sessions;
        this.imports = repositories.of(ImportRepository.class, ImportEntity.class);
        this.refusals = repositories.of(ImportRefusalRepository.class, ImportRefusalEntity.class);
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
        return imports.findInLedger(ledger.value(), id).map(ImportEntity::toImport);
    }

    @Override
    public List<Import> latest(LedgerId ledger, int limit) {
        return runs(imports.findLatest(ledger.value(), limit));
    }

    @Override
    public List<Import.RefusedRow> refused(LedgerId ledger, String id, long after, int limit) {
        return refusals.findAfter(ledger.value(), id, after, limit).stream()
                .map(ImportRefusalEntity::toRow)
                .toList();
    }

    @Override
    public void lock(LedgerId ledger) {
        sessions.lock("import", ledger);
    }

    @Override
    public List<Import> related(LedgerId ledger, Import.Source source, int limit) {
        return runs(imports.findRelated(
                ledger.value(), source.bytes(), source.cells(), source.reading(), source.keyPrefix(), limit));
    }

    @Override
    public List<Import> withoutSource(LedgerId ledger, long rows, int limit) {
        return runs(imports.findWithoutSource(ledger.value(), rows, limit));
    }

    private static List<Import> runs(List<ImportEntity> rows) {
        return rows.stream().map(ImportEntity::toImport).toList();
    }
}
