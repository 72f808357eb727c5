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
}
