package io.tallyport.domain.ledger;

import io.tallyport.domain.Internal;
import java.util.List;
import java.util.Map;

/** A fact of a decision that is recorded as someone else's, as an approved transfer is its requester's. */
@Internal
public record OnBehalf(Origin origin, Fact fact) implements Fact {
    @Override
    public String type() {
        return fact.type();
    }

    @Override
    public Map<String, Object> data() {
        return fact.data();
    }

    @Override
    public List<String> accounts() {
        return fact.accounts();
    }
}
