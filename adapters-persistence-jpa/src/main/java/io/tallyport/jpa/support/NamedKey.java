package io.tallyport.jpa.support;

import io.tallyport.domain.Internal;
import io.tallyport.domain.ledger.LedgerId;
import jakarta.persistence.Column;
import jakarta.persistence.Embeddable;
import java.io.Serializable;

/** The primary key of a row that has a name within its ledger. */
@Embeddable
@Internal
public record NamedKey(@Column(name = "ledger_id") String ledger, String id) implements Serializable {
    public NamedKey(LedgerId ledger, Object name) {
        this(ledger.value(), name.toString());
    }
}
