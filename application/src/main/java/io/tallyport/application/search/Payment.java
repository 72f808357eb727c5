package io.tallyport.application.search;

import io.tallyport.domain.account.AccountId;
import io.tallyport.domain.input.Coded;
import io.tallyport.domain.money.AssetCode;
import io.tallyport.domain.money.Money;
import io.tallyport.domain.transfer.Reversible;
import io.tallyport.domain.transfer.Transfer;
import java.time.Instant;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A transfer as a list shows it. Money that only passes through an account is left out, and so is stock beside money.
 *
 * @param payers the first few, largest first, as are {@code payees}
 * @param paid by all payers together, in the first few assets
 * @param part what it did to the account that the list is about, if there is one
 */
public record Payment(
        String id,
        Instant effectiveAt,
        @Nullable String description,
        Parties payers,
        Parties payees,
        List<Money> paid,
        @Nullable Money part,
        Refund refund) {
    private static final int FEW = 3;

    /** Some accounts, and how many more there are. */
    public record Parties(List<AccountId> first, int more) {}

    /** What it has to do with refunds. */
    public enum Refund implements Coded {
        NONE,
        IS_ONE,
        PARTLY,
        WHOLLY;

        /** Stock that was not taken back makes no refund a partial one. */
        public static Refund of(Reversible original) {
            if (original.transfer().link().reverses() != null) {
                return IS_ONE;
            }
            if (original.equals(Reversible.of(original.transfer()))) {
                return NONE;
            }
            boolean hasMoney =
                    original.remaining().stream().anyMatch(left -> !left.asset().isStock());
            return original.remaining().stream()
                            .anyMatch(left -> left.isPositive()
                                    && !(hasMoney && left.asset().isStock()))
                    ? PARTLY
                    : WHOLLY;
        }
    }

    public static Payment of(Transfer transfer, @Nullable AccountId about, Refund refund) {
        boolean hasMoney = transfer.entries().stream()
                .anyMatch(entry -> !entry.amount().asset().isStock());
        Map<AccountId, Money> net = new LinkedHashMap<>();
        transfer.entries().forEach(entry -> net.merge(entry.account(), entry.amount(), Money::plus));
        Money part = about == null ? null : net.get(about);
        net.values()
                .removeIf(
                        amount -> amount.isZero() || (hasMoney && amount.asset().isStock()));
        if (net.isEmpty()) {
            // It went round in a circle.
            transfer.entries().stream().limit(2).forEach(entry -> net.put(entry.account(), entry.amount()));
        }
        Map<AssetCode, Money> paid = new LinkedHashMap<>();
        net.values().stream()
                .filter(Money::isPositive)
                .forEach(amount -> paid.merge(amount.asset(), amount, Money::plus));
        return new Payment(
                transfer.id(),
                transfer.effectiveAt(),
                transfer.description(),
                parties(net, false),
                parties(net, true),
                paid.values().stream().limit(FEW).toList(),
                part,
                refund);
    }

    private static Parties parties(Map<AccountId, Money> net, boolean receiving) {
        List<AccountId> all = net.entrySet().stream()
                .filter(account -> account.getValue().isPositive() == receiving)
                .sorted(Comparator.comparing((Map.Entry<AccountId, Money> account) ->
                                account.getValue().value().abs())
                        .reversed())
                .map(Map.Entry::getKey)
                .toList();
        return new Parties(all.stream().limit(FEW).toList(), Math.max(0, all.size() - FEW));
    }
}
