package io.tallyport.application.ledger;

import io.tallyport.application.boundary.StoragePort;
import io.tallyport.application.boundary.Writes;
import io.tallyport.domain.input.Rejection;
import io.tallyport.domain.ledger.Head;
import io.tallyport.domain.ledger.LedgerId;
import java.util.List;
import java.util.Optional;

/** One row for each ledger. */
@StoragePort
public interface LedgerStore {
    /** False if the ledger exists. */
    @Writes
    boolean create(Head head);

    /** Waits for the ledger's lock, keeps it until the transaction ends, and reads the head as it is then. */
    @Writes
    Optional<Head> lock(LedgerId ledger);

    @Writes
    void save(Head head);

    Optional<Head> find(LedgerId ledger);

    List<Head> list(String after, int limit);

    default Head require(LedgerId ledger) {
        return find(ledger).orElseThrow(() -> Rejection.notFound("ledger", ledger));
    }
}
