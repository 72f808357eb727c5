package io.tallyport.domain.account;

import io.tallyport.domain.input.Json;
import io.tallyport.domain.input.Metadata;
import io.tallyport.domain.input.Text;
import io.tallyport.domain.ledger.Key;
import io.tallyport.domain.ledger.Stored;
import io.tallyport.domain.money.Asset;
import io.tallyport.domain.money.AssetCode;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What the chart says of the accounts whose ids start with one prefix.
 *
 * @param removed true only for the answer to a removal, and its event
 */
public record ChartLine(
        Prefix key,
        AccountType type,
        @Nullable String name,
        @Nullable OnUse openOnUse,
        boolean removed) implements Stored {
    public static final String DEFINED = "chart.defined";
    public static final String REMOVED = "chart.removed";

    /** The start of an account's id, or all of it. */
    public record Prefix(String value) implements Key<ChartLine> {
        public Prefix {
            Text.checkIdentifier("prefix", value, 128, "_.:@-");
        }

        @Override
        public Class<ChartLine> type() {
            return ChartLine.class;
        }

        @Override
        public String toString() {
            return value;
        }
    }

    /** What an account is opened with when it is first used. */
    public record OnUse(Asset asset, Terms terms, Rules rules) {
        OpenAccount open(AccountId id) {
            return new OpenAccount(id, asset.code(), terms, rules);
        }

        public Map<String, Object> data() {
            Map<String, Object> data = Account.open(AccountId.world(asset.code()), asset, terms)
                    .ruled(rules, List.of())
                    .data();
            data.keySet().removeAll(List.of("id", "status"));
            data.put("scale", (long) asset.scale());
            return data;
        }

        /** From what {@link #data} gave; null from an empty map. */
        public static @Nullable OnUse stored(Map<String, Object> data) {
            return data.isEmpty()
                    ? null
                    : Json.reading(
                            "openOnUse",
                            () -> new OnUse(
                                    new Asset(
                                            new AssetCode(Json.text(data, "asset")),
                                            Math.toIntExact(Json.integer(data, "scale"))),
                                    new Terms(
                                            (String) data.get("name"),
                                            new BigDecimal(Json.text(data, "minBalance")),
                                            data.get("maxBalance") instanceof String ceiling
                                                    ? new BigDecimal(ceiling)
                                                    : null,
                                            Boolean.TRUE.equals(data.get("unlimitedOverdraft")),
                                            Metadata.of(Json.child(data, "metadata", Map.<String, String>of()))),
                                    Rules.stored(data)));
        }
    }

    public @Nullable String openOnUseJson() {
        return openOnUse == null ? null : Json.canonical(openOnUse.data());
    }

    public Map<String, Object> data() {
        return Json.object(
                "id", key, "type", type, "name", name, "openOnUse", openOnUse == null ? null : openOnUse.data());
    }
}
