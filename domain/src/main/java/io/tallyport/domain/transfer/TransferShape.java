package io.tallyport.domain.transfer;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.tallyport.domain.Internal;
import io.tallyport.domain.account.AccountId;
import io.tallyport.domain.input.Rejection;
import io.tallyport.domain.money.Amount;
import io.tallyport.domain.money.Rounding;
import java.math.BigDecimal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The ways to write a transfer, in a request or a template: one leg, several legs, or an amount with a split, with
 * sources, or with both. Null is absent.
 */
@Internal
public record TransferShape(
        @Nullable AccountId from,
        @Nullable AccountId to,
        @Nullable Amount amount,
        @Nullable Boolean sweep,
        @Nullable List<Instruction> legs,
        @Nullable List<Portion> split,
        @Nullable List<Source> sources) {

    public static Instruction leg(AccountId from, AccountId to, @Nullable Amount amount, @Nullable Boolean sweep) {
        return Boolean.TRUE.equals(sweep)
                ? new Instruction.Sweep(from, to, amount)
                : new Instruction.Move(from, to, required("amount", amount));
    }

    /** One share of a split, from whichever of its fields are given. */
    public static Portion portion(
            AccountId to,
            @Nullable Amount weight,
            @Nullable Amount amount,
            @Nullable BigDecimal percent,
            @Nullable BigDecimal plus,
            @Nullable BigDecimal min,
            @Nullable BigDecimal max,
            @Nullable Rounding rounding) {
        if ((weight == null ? 0 : 1) + (amount == null ? 0 : 1) + (percent == null ? 0 : 1) != 1) {
            throw Rejection.invalid("weight", "or amount or percent is required, and only one of them");
        }
        if (percent != null) {
            return new Portion.Percent(to, percent, plus, min, max, requireNonNullElse(rounding, Rounding.HALF_UP));
        }
        if (plus != null || min != null || max != null || rounding != null) {
            throw Rejection.invalid("percent", "is required with plus, min, max or rounding");
        }
        return amount != null ? new Portion.Fixed(to, amount) : new Portion.Weighted(to, requireNonNull(weight));
    }

    public TransferCommand toCommand(List<Condition> conditions, Memo memo) {
        // Generated clients tend to send an empty list for one that was not set.
        List<Portion> shares = requireNonNullElse(split, List.of());
        List<Source> payers = requireNonNullElse(sources, List.of());
        if (legs != null && (!legs.isEmpty() || (from == null && payers.isEmpty()))) {
            if (from != null
                    || to != null
                    || amount != null
                    || sweep != null
                    || !shares.isEmpty()
                    || !payers.isEmpty()) {
                throw Rejection.invalid(
                        "legs", "cannot be given together with from, to, amount, sweep, split or sources");
            }
            return new PostTransfer(legs, conditions, memo);
        }
        boolean divides = !shares.isEmpty() || (split != null && to == null);
        if (!payers.isEmpty() || (sources != null && from == null)) {
            if (from != null || sweep != null) {
                throw Rejection.invalid("sources", "cannot be given together with from or sweep");
            }
            return new Pay(
                    payers,
                    required("amount", amount),
                    divides ? onlySplit(shares) : List.of(new Portion.Weighted(required("to", to), Amount.of("1"))),
                    conditions,
                    memo);
        }
        AccountId payer = required("from", from);
        if (!divides) {
            return new PostTransfer(List.of(leg(payer, required("to", to), amount, sweep)), conditions, memo);
        }
        return divided(payer, onlySplit(shares), conditions, memo);
    }

    private List<Portion> onlySplit(List<Portion> shares) {
        if (to != null || sweep != null) {
            throw Rejection.invalid("split", "cannot be given together with to or sweep");
        }
        return shares;
    }

    /** A split by weights alone keeps the command, and so the fingerprint, that it was released with. */
    private TransferCommand divided(AccountId payer, List<Portion> shares, List<Condition> conditions, Memo memo) {
        Amount whole = required("amount", amount);
        if (!shares.stream().allMatch(Portion.Weighted.class::isInstance)) {
            return new Pay(List.of(new Source(payer, null)), whole, shares, conditions, memo);
        }
        List<Instruction.Share> weights = shares.stream()
                .map(share -> new Instruction.Share(share.to(), ((Portion.Weighted) share).weight()))
                .toList();
        return new PostTransfer(List.of(new Instruction.Split(payer, whole, weights)), conditions, memo);
    }

    private static <T> T required(String field, @Nullable T value) {
        if (value == null) {
            throw Rejection.invalid(field, "is required");
        }
        return value;
    }
}
