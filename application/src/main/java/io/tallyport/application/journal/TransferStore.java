package io.tallyport.application.journal;

import static java.util.Objects.requireNonNull;

import io.tallyport.application.boundary.StoragePort;
import io.tallyport.application.boundary.Writes;
import io.tallyport.domain.ledger.Event;
import io.tallyport.domain.ledger.LedgerId;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The {@code transfers} table. Lists of headers come oldest first. */
@StoragePort
public interface TransferStore {
    /** A reversal, and the transfer that it follows, by their sequences. */
    record Follower(long sequence, long follows) {}

    /** How much of one leg of a transfer has been reversed. */
    record Reversed(long transfer, int leg, BigDecimal amount) {}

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

    /** In any order. */
    default List<Outline> outlines(LedgerId ledger, Collection<Long> sequences) {
        return find(ledger, sequences).stream()
                .map(header -> Outline.of(header.sequence(), header.origin(), header.legs()))
                .toList();
    }

    /** The reversals of these transfers, oldest first. */
    default List<Follower> reversals(LedgerId ledger, Collection<Long> sequences, long after, int limit) {
        return reversalsOf(ledger, sequences).stream()
                .filter(header -> header.sequence() > after)
                .limit(limit)
                .map(header -> new Follower(
                        header.sequence(), requireNonNull(header.link().reverses())))
                .toList();
    }

    /** The sums of these transfers' reversals, leg by leg. A store that answers nothing has the reversals read instead. */
    default Optional<List<Reversed>> reversed(LedgerId ledger, Collection<Long> sequences) {
        return Optional.empty();
    }

    /** By hold, the sum of its captures. A store that answers nothing leaves an open hold's captured amount unverified. */
    default Optional<Map<Long, BigDecimal>> captured(LedgerId ledger, Collection<Long> holds) {
        return Optional.empty();
    }
}
