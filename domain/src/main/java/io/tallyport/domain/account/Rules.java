package io.tallyport.domain.account;

import io.tallyport.domain.input.Json;
import io.tallyport.domain.input.Rejection;
import io.tallyport.domain.ledger.Refusal;
import io.tallyport.domain.money.Amount;
import io.tallyport.domain.money.Asset;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * An account's limits and its alert. They stand beside its {@link Terms}, so that code which replaces those leaves these.
 *
 * @param alertBelow an {@code account.low_balance} event is recorded whenever the available balance falls below this
 */
public record Rules(List<Limit> limits, @Nullable BigDecimal alertBelow) {
    public static final int MAX_LIMITS = 16;
    public static final Rules NONE = new Rules(List.of(), null);

    public Rules {
        if (limits.size() > MAX_LIMITS) {
            throw Rejection.tooLarge("limits", "must be at most " + MAX_LIMITS);
        }
        limits = List.copyOf(limits);
        alertBelow = alertBelow == null ? null : Amount.bounded("alertBelow", alertBelow);
    }

    /** From what {@link #data} gave. */
    public static Rules stored(Map<String, Object> data) {
        return data.isEmpty()
                ? NONE
                : Json.reading(
                        "rules",
                        () -> new Rules(
                                Json.child(data, "limits", List.<Map<String, Object>>of()).stream()
                                        .map(Limit::of)
                                        .toList(),
                                data.get("alertBelow") instanceof String text
                                        ? Amount.decimal("alertBelow", text)
                                        : null));
    }

    /** Empty for an account that has none, so that its events are as they were before there were rules. */
    public Map<String, Object> data(Asset asset) {
        return Json.object(
                "limits",
                limits.isEmpty()
                        ? null
                        : limits.stream().map(limit -> limit.data(asset)).toList(),
                "alertBelow",
                alertBelow == null ? null : asset.money(alertBelow));
    }

    public @Nullable String jsonOrNull(Asset asset) {
        return equals(NONE) ? null : Json.canonical(data(asset));
    }

    Optional<Refusal> check(Asset asset) {
        Optional<Refusal> refusal = asset.check("alertBelow", alertBelow);
        for (Limit limit : limits) {
            refusal = refusal.or(() -> asset.check("limits", limit.amount()));
        }
        return refusal;
    }
}
