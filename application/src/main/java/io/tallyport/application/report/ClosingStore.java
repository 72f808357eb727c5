package io.tallyport.application.report;

import io.tallyport.application.boundary.StoragePort;
import io.tallyport.application.boundary.Writes;
import io.tallyport.domain.ledger.LedgerId;
import java.time.Instant;
import java.util.List;

/** The {@code closing_balances} table: the trial balance of each closed period. */
@StoragePort
public interface ClosingStore {
    @Writes
    void append(LedgerId ledger, Instant through, List<BalanceLine> lines);

    /** In order of account. */
    List<BalanceLine> list(LedgerId ledger, Instant through, String after, int limit);
}
