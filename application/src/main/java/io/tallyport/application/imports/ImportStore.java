package io.tallyport.application.imports;

import io.tallyport.application.boundary.StoragePort;
import io.tallyport.application.boundary.Writes;
import io.tallyport.domain.ledger.LedgerId;
import java.util.List;
import java.util.Optional;

/** The {@code imports} and {@code import_refusals} tables. */
@StoragePort
public interface ImportStore {
    /** Inserts or replaces. */
    @Writes
    void save(Import run);

    @Writes
    void appendRefused(LedgerId ledger, String id, List<Import.RefusedRow> rows);

    Optional<Import> find(LedgerId ledger, String id);

    /** Newest first. */
    List<Import> latest(LedgerId ledger, int limit);

    /** In order of row. */
    List<Import.RefusedRow> refused(LedgerId ledger, String id, long after, int limit);

    /** Waits until no other transaction is starting an import in this ledger. It stops no other write. */
    @Writes
    default void lock(LedgerId ledger) {}

    /** Imports whose source has anything in common with this one, those that posted most first. */
    default List<Import> related(LedgerId ledger, Import.Source source, int limit) {
        return List.of();
    }

    /** Imports of so many transfers that have no source, newest first. */
    default List<Import> withoutSource(LedgerId ledger, long rows, int limit) {
        return latest(ledger, Integer.MAX_VALUE).stream()
                .filter(run -> run.kind() == Import.Kind.TRANSFERS && run.source() == null && run.rows() == rows)
                .limit(limit)
                .toList();
    }
}
