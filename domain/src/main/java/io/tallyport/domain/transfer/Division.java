package io.tallyport.domain.transfer;

import io.tallyport.domain.Internal;
import io.tallyport.domain.ledger.Refusal;
import io.tallyport.domain.money.Asset;
import io.tallyport.domain.money.Money;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;

/** An amount divided among portions, or the reason that it cannot be. The accounts' routes must have been checked. */
@Internal
public record Division(List<Money> parts, Optional<Refusal> refusal) {
    public static List<Portion> checked(List<Portion> portions) {
        return PostTransfer.checkedList("split", portions);
    }

    /** One part for each portion, which may be zero. They add up to {@code whole}. */
    public static Division of(Money whole, Asset asset, List<Portion> portions) {
        List<Money> parts = new ArrayList<>(portions.size());
        List<BigDecimal> weights = new ArrayList<>();
        Money left = whole;
        for (Portion portion : portions) {
            Optional<Refusal> refusal = check(portion, asset);
            if (refusal.isPresent()) {
                return new Division(List.of(), Optional.of(refusal.get().at("leg", parts.size())));
            }
            Money part = asset.zero();
            if (portion instanceof Portion.Fixed fixed) {
                part = asset.money(fixed.amount().value());
            } else if (portion instanceof Portion.Percent percent) {
                part = percent.of(whole, asset);
            } else {
                weights.add(((Portion.Weighted) portion).weight().value());
            }
            parts.add(part);
            left = left.minus(part);
        }
        if (left.value().signum() < 0 || (left.isPositive() && weights.isEmpty())) {
            return new Division(List.of(), Optional.of(mismatch(whole, whole.minus(left))));
        }
        Iterator<Money> rest = (weights.size() <= 1 ? List.of(left) : left.split(weights)).iterator();
        for (int i = 0; i < parts.size(); i++) {
            if (portions.get(i) instanceof Portion.Weighted) {
                parts.set(i, rest.next());
            }
        }
        return new Division(parts, Optional.empty());
    }

    private static Optional<Refusal> check(Portion portion, Asset asset) {
        if (portion instanceof Portion.Percent percent) {
            return asset.check("plus", percent.plus())
                    .or(() -> asset.check("min", percent.min()))
                    .or(() -> asset.check("max", percent.max()));
        }
        return portion instanceof Portion.Fixed fixed
                ? asset.check("amount", fixed.amount().value())
                : Optional.empty();
    }

    private static Refusal mismatch(Money whole, Money shares) {
        return Refusal.Code.SPLIT_MISMATCH.because(
                "The shares come to " + shares.describe()
                        + (whole.isBelow(shares)
                                ? ", which is more than the amount of " + whole + "."
                                : " of " + whole + ", and none has a weight to take the rest."),
                "amount",
                whole,
                "shares",
                shares);
    }
}
