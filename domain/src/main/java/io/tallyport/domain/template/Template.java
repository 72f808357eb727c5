package io.tallyport.domain.template;

import io.tallyport.domain.Internal;
import io.tallyport.domain.input.Json;
import io.tallyport.domain.input.Rejection;
import io.tallyport.domain.input.Text;
import io.tallyport.domain.ledger.Fact;
import io.tallyport.domain.ledger.Key;
import io.tallyport.domain.ledger.Stored;
import io.tallyport.domain.transfer.TransferCommand;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * One version of a transfer's body, with placeholders in its strings.
 *
 * @param params the names of those, in order
 */
public record Template(Id key, long version, Map<String, Object> transfer, List<String> params) implements Stored {
    public static final String EVENT = "template.defined";

    /** The caller's name for a template. */
    public record Id(String value) implements Key<Template> {
        public Id {
            Text.checkIdentifier("id", value, 128, "_.:@-");
        }

        @Override
        public Class<Template> type() {
            return Template.class;
        }

        @Override
        public String toString() {
            return value;
        }
    }

    public static Template of(String id, long version, Map<String, Object> transfer) {
        Set<String> names = new TreeSet<>();
        StoredBody.addNames(transfer, names);
        return new Template(new Id(id), version, transfer, List.copyOf(names));
    }

    public static Template of(Fact fact) {
        return of(
                Json.text(fact.data(), "id"),
                Json.integer(fact.data(), "version"),
                Json.child(fact.data(), "transfer", Map.<String, Object>of()));
    }

    public Map<String, Object> data() {
        return Json.object("id", key, "version", version, "transfer", transfer);
    }

    /** What it would post with these parameters, whether it is stored or not. */
    @Internal
    public TransferCommand filledWith(Map<String, String> given) {
        return filledWith(given, true);
    }

    /** A parameter fills its place as text, so it can add no leg and no field. */
    TransferCommand filledWith(Map<String, String> given, boolean dated) {
        for (String name : params) {
            if (!given.containsKey(name)) {
                throw Rejection.invalid("params." + name, "is required by the template " + key);
            }
        }
        if (given.size() > params.size()) {
            String unknown = given.keySet().stream()
                    .filter(name -> !params.contains(name))
                    .findFirst()
                    .orElseThrow();
            throw Rejection.invalid(
                    "params." + unknown,
                    "is no parameter of the template " + key
                            + (params.isEmpty()
                                    ? ", which has none"
                                    : ". Its parameters are: " + String.join(", ", params)));
        }
        Map<String, Object> body = transfer;
        if (!dated && transfer.containsKey("effectiveAt")) {
            body = new TreeMap<>(transfer);
            body.remove("effectiveAt");
        }
        return TransferForm.filled(body, given);
    }
}
