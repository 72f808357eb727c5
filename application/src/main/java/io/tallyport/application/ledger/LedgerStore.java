package io.tallyport.application.ledger;

import io.tallyport.application.boundary.StoragePort;
import io.tallyport.application.boundary.Writes;
import io.tallyport.domain.input.Rejection;
import io.tallyport.domain.ledger.Head;
import io.tallyport.domain.ledger.LedgerId;
import java.util.Collection;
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

    /**
     * Takes the ledger's lock and moves its head, for a group that was decided without that lock. It throws unless the
     * head is still {@code from}, no row of {@code events} has one of {@code keys}, and no transfer has one of {@code
     * otherKeys}. A store that cannot do this leaves every group to be decided under the lock.
     *
     * @param otherKeys those of {@code keys} that no new transfer carries. The unique index refuses the rest.
     */
    @Writes
    default void advance(Head from, Head to, Collection<String> keys, Collection<String> otherKeys) {
        throw new UnsupportedOperationException("This store moves a head only under its lock");
    }

    /**
     * Runs writes of this adapter's stores, which it may hold back and send in one exchange before it returns. So they
     * must read nothing, and their failures may come late.
     */
    @Writes
    default void together(Runnable writes) {
        writes.run();
    }

    Optional<Head> find(LedgerId ledger);

    List<Head> list(String after, int limit);

    default Head require(LedgerId ledger) {
        return find(ledger).orElseThrow(() -> Rejection.notFound("ledger", ledger));
    }
}
