package io.tallyport.domain.ledger;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.Function;
import java.util.function.LongFunction;

/** The facts of one decision, in order. Each is made with the sequence that the {@link Book} will give its event. */
public final class Facts {
    private final List<Fact> facts = new ArrayList<>(2);
    private final long first;

    Facts(long first) {
        this.first = first;
    }

    public void add(Fact fact) {
        facts.add(fact);
    }

    /** Adds a fact that holds its own sequence, such as a transfer. */
    public <F extends Fact> F add(LongFunction<F> atSequence) {
        return add(atSequence, fact -> fact);
    }

    /** Makes a record whose id is its event's sequence, and adds the fact that tells of it. */
    public <R> R add(LongFunction<R> atSequence, Function<R, Fact> fact) {
        R record = atSequence.apply(first + facts.size());
        facts.add(fact.apply(record));
        return record;
    }

    public <R> Decision<R> accept(R result, Collection<? extends Stored> changes) {
        return new Decision.Accepted<>(result, changes, List.copyOf(facts));
    }
}
