package io.tallyport.application.report;

import io.tallyport.application.boundary.StoragePort;
import io.tallyport.application.boundary.Writes;
import io.tallyport.domain.Internal;
import io.tallyport.domain.ledger.LedgerId;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Optional;

/** The {@code balance_marks} table, and the sums of backdated entries that marks are made from and completed with. */
@Internal
@StoragePort
public interface MarkStore {
    /**
     * What an account's entries up to {@code version} that take effect by an instant, and were recorded after it, sum to.
     *
     * @param recordedAt when the last backdated one of those versions was recorded
     */
    record Mark(String account, Instant instant, BigDecimal amount, long version, Instant recordedAt) {}

    /** A sum, and how many entries were read for it. */
    record Sum(String account, BigDecimal amount, long read) {}

    /** The backdated entries of one instant. */
    record Step(Instant instant, BigDecimal amount, long entries) {}

    /** Waits until nobody else is replacing marks of this ledger. */
    @Writes
    void lock(LedgerId ledger);

    @Writes
    void delete(LedgerId ledger, String account);

    @Writes
    void insert(LedgerId ledger, List<Mark> marks);

    /** Those of the accounts that have a mark at exactly this instant. */
    List<String> markedAt(LedgerId ledger, Collection<String> accounts, Instant instant);

    Optional<Mark> last(LedgerId ledger, String account, Instant through);

    /** All marks of the first account after this one that has any, oldest first. */
    List<Mark> ofNextAccount(LedgerId ledger, String after, int limit);

    /** For each account that has backdated entries which take effect by {@code at}, the sum of those recorded after it. */
    List<Sum> across(LedgerId ledger, Collection<String> accounts, Instant at);

    /** Of the backdated entries that take effect after a mark, up to an instant. */
    Sum takingEffect(LedgerId ledger, Mark after, Instant through);

    /** Of the backdated entries that were recorded after a mark's instant, up to another. */
    Sum recorded(LedgerId ledger, Mark after, Instant through);

    /** Of the entries that a mark would count, were they not of later versions. */
    Sum newer(LedgerId ledger, Mark mark);

    /** By effective time, oldest first. */
    List<Step> stepsByEffect(LedgerId ledger, String account, long version, Instant after, int limit);

    /** By recorded time, oldest first. */
    List<Step> stepsByRecord(LedgerId ledger, String account, long version, Instant after, int limit);
}
