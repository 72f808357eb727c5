package io.tallyport.application.journal;

import io.tallyport.application.boundary.StoragePort;
import io.tallyport.application.boundary.Writes;
import io.tallyport.domain.ledger.Event;
import io.tallyport.domain.ledger.LedgerId;
import java.time.Instant;
import java.util.Collection;
import java.util.List;

/** The {@code transfers} table. Lists of headers come oldest first. */
@StoragePort
public interface TransferStore {
    /** Stores events whose facts are transfers, and their entries. */
    @Writes
    void append(LedgerId ledger, List<Event> transfers);

    List<TransferHeader> find(LedgerId ledger, Collection<Long> sequences);

    List<TransferHeader> between(LedgerId ledger, long after, long through);

    List<TransferHeader> reversalsOf(LedgerId ledger, Collection<Long> sequences);

    /** Matching sequences, newest first. */
    List<Long> search(LedgerId ledger, TransferQuery query, long before, int limit);

    /** How many transfers took effect in a range that excludes {@code to}. */
    long count(LedgerId ledger, Instant from, Instant to);
}
