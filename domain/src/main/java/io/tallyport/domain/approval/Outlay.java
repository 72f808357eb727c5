package io.tallyport.domain.approval;

import io.tallyport.domain.Internal;
import io.tallyport.domain.access.Policy;
import io.tallyport.domain.account.AccountId;
import io.tallyport.domain.hold.Hold;
import io.tallyport.domain.input.Json;
import io.tallyport.domain.ledger.Book;
import io.tallyport.domain.ledger.Decision;
import io.tallyport.domain.ledger.Fact;
import io.tallyport.domain.ledger.Stored;
import io.tallyport.domain.money.AssetCode;
import io.tallyport.domain.money.Money;
import io.tallyport.domain.order.Order;
import io.tallyport.domain.transfer.Transfer;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What a decision moves or reserves, read from its facts and its records, so that no way of asking hides any of it. */
@Internal
public record Outlay(List<Outlay.Line> lines) {
    /** A leg or a reservation. The amount is zero for a hold that is only made to last longer. */
    public record Line(AccountId from, AccountId to, Money amount) {}

    public static Outlay of(Transfer transfer) {
        return new Outlay(transfer.legs().stream()
                .map(leg -> new Line(leg.from(), leg.to(), leg.amount()))
                .toList());
    }

    static Outlay of(Decision.Accepted<?> decision, Book book) {
        List<Line> lines = new ArrayList<>(2);
        for (Fact fact : decision.facts()) {
            if (fact instanceof Transfer transfer) {
                lines.addAll(of(transfer).lines());
                // The stock that follows an order's money, there or back, is no spending of its own.
                if ((decision.result() instanceof Order || transfer.link().reverses() != null)
                        && !lines.stream().allMatch(Outlay::isStock)) {
                    lines.removeIf(Outlay::isStock);
                }
            }
        }
        for (Stored record : decision.changes()) {
            if (record instanceof Hold hold) {
                reserved(hold, book).ifPresent(amount -> lines.add(new Line(hold.from(), hold.to(), amount)));
            }
        }
        return new Outlay(lines);
    }

    private static boolean isStock(Line line) {
        return line.amount().asset().isStock();
    }

    /** A hold that rises counts with its whole total, or small rises would add up to any amount. */
    private static Optional<Money> reserved(Hold hold, Book book) {
        Hold before = hold.sequence() >= book.nextSequence()
                ? null
                : book.find(hold.key()).orElseThrow();
        if (before == null || before.amount().isBelow(hold.amount())) {
            return Optional.of(hold.amount());
        }
        boolean prolonged = before.expiresAt() != null
                && (hold.expiresAt() == null || hold.expiresAt().isAfter(before.expiresAt()));
        return prolonged ? Optional.of(hold.amount().times(0)) : Optional.empty();
    }

    /** One for each asset. */
    public List<Money> totals() {
        Map<AssetCode, Money> sums = new LinkedHashMap<>(2);
        lines.stream()
                .filter(line -> line.amount().isPositive())
                .forEach(line -> sums.merge(line.amount().asset(), line.amount(), Money::plus));
        return List.copyOf(sums.values());
    }

    /** Rejects a payer that the policy does not allow, and returns the first total that needs approval. */
    Optional<Money> judge(Policy policy) {
        lines.forEach(line -> policy.requirePayer(line.from().value()));
        return policy.approvalAbove() == null
                ? Optional.empty()
                : totals().stream().filter(policy::needsApproval).findFirst();
    }

    /** Whether no account pays or gets more than {@code shown} has it do. */
    boolean isWithin(Outlay shown) {
        return Stream.<Function<Line, AccountId>>of(Line::from, Line::to).allMatch(side -> {
            Map<AccountId, BigDecimal> most = shown.sums(side);
            return sums(side).entrySet().stream()
                    .allMatch(sum -> sum.getValue().compareTo(most.getOrDefault(sum.getKey(), BigDecimal.ZERO)) <= 0);
        });
    }

    <K> Map<K, BigDecimal> sums(Function<Line, K> by) {
        return lines.stream().collect(Collectors.toMap(by, line -> line.amount().value(), BigDecimal::add));
    }

    public List<String> accounts() {
        return lines.stream()
                .flatMap(line -> Stream.of(line.from(), line.to()))
                .map(AccountId::value)
                .distinct()
                .toList();
    }

    List<Map<String, Object>> data() {
        return lines.stream()
                .map(line -> Json.object(
                        "from",
                        line.from(),
                        "to",
                        line.to(),
                        "amount",
                        line.amount(),
                        "asset",
                        line.amount().asset()))
                .toList();
    }

    static Outlay stored(List<Map<String, Object>> data) {
        return new Outlay(data.stream()
                .map(line -> new Line(
                        new AccountId(Json.text(line, "from")),
                        new AccountId(Json.text(line, "to")),
                        new Money(new AssetCode(Json.text(line, "asset")), new BigDecimal(Json.text(line, "amount")))))
                .toList());
    }
}
