package io.tallyport.domain.ledger;

import java.util.List;
import java.util.Map;

/** A fact that is stored as its JSON: every fact but a transfer, which has tables of its own. */
public record Note(String type, Map<String, Object> data, List<String> accounts) implements Fact {
    public Note(String type, Map<String, Object> data) {
        this(type, data, List.of());
    }
}
