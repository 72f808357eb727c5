package io.tallyport.domain.ledger;

import java.util.Collection;
import java.util.List;

/**
 * What a command wants to happen. Deciding changes nothing; the {@link Book} applies the decision.
 *
 * @param <R> what the caller gets back
 */
public sealed interface Decision<R> {
    /** Replace these records and record these facts. The last fact is the stored answer to the request. */
    record Accepted<R>(R result, Collection<? extends Stored> changes, List<Fact> facts) implements Decision<R> {}

    /** Change nothing, and record why. */
    record Refused<R>(Refusal refusal) implements Decision<R> {}

    static <R> Decision<R> accept(R result, Collection<? extends Stored> changes, Fact... facts) {
        return new Accepted<>(result, changes, List.of(facts));
    }

    /** The ledger is already as the command wants it. */
    static <R> Decision<R> unchanged(R result) {
        return new Accepted<>(result, List.of(), List.of());
    }
}
