package io.tallyport.application.search;

import io.tallyport.application.boundary.StoragePort;
import io.tallyport.domain.Internal;
import io.tallyport.domain.ledger.LedgerId;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Reads across {@code transfers}, {@code entries}, {@code accounts} and {@code events}. Lists of places come latest first. */
@Internal
@StoragePort
public interface SearchStore {
    /** The places from {@code first} on and before {@code end}. */
    record Span(Place first, Place end) {}

    /**
     * What a transfer must have. The patterns are PostgreSQL regular expressions for its description.
     *
     * @param amount what one account or all paid in an asset. An exact one may also be a leg's, and only that can be of stock.
     * @param amountPattern that will do in place of the amount
     */
    record Filter(
            List<String> patterns,
            Search.@Nullable Figure amount,
            @Nullable String amountPattern) {
        boolean isEmpty() {
            return patterns.isEmpty() && amount == null;
        }
    }

    /** The account on the other side of an entry's leg. */
    record Counterparty(long version, String account) {}

    /** The place that so many others follow. */
    Optional<Place> nth(LedgerId ledger, Span span, int later);

    List<Place> matching(LedgerId ledger, Span span, Filter filter, int limit);

    /** Of one account's transfers that were on time, or of those that were backdated. */
    List<Place> ofAccount(LedgerId ledger, String account, boolean backdated, Span span, Filter filter, int limit);

    /** {@code words} is a PostgreSQL text search query. In order of id. */
    List<String> accountsNamed(LedgerId ledger, String words, int limit);

    List<Counterparty> counterparties(
            LedgerId ledger, String account, Collection<Long> sequences, Collection<Long> versions);

    /** Oldest first. */
    List<Long> captures(LedgerId ledger, long hold, int limit);

    /** The id that so many others come before. */
    Optional<String> nthAccount(LedgerId ledger, int earlier);

    /** The codes of the latest events of a type. */
    List<String> codes(LedgerId ledger, String type, int limit);
}
