package io.tallyport.domain.transfer;

import io.tallyport.domain.account.AccountId;
import io.tallyport.domain.input.Json;
import io.tallyport.domain.input.Rejection;
import io.tallyport.domain.ledger.Book;
import io.tallyport.domain.ledger.Decision;
import io.tallyport.domain.ledger.Needs;
import io.tallyport.domain.ledger.Refusal;
import io.tallyport.domain.money.Amount;
import io.tallyport.domain.money.Asset;
import io.tallyport.domain.money.Money;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * One amount, taken from sources in order and divided among portions. The first source fills the first portion, and so
 * on, so there are fewer legs than sources and portions together.
 */
public record Pay(List<Source> sources, Amount amount, List<Portion> portions, List<Condition> conditions, Memo memo)
        implements TransferCommand {
    public Pay {
        sources = PostTransfer.checkedList("sources", sources);
        portions = Division.checked(portions);
        conditions = conditions.isEmpty() ? List.of() : PostTransfer.checkedList("conditions", conditions);
        if (sources.size() + portions.size() - 1 > Transfer.MAX_LEGS) {
            throw Rejection.tooLarge("sources", "and shares could make more than " + Transfer.MAX_LEGS + " legs");
        }
        Set<AccountId> payers = new HashSet<>();
        for (Source source : sources) {
            if (!payers.add(source.from())) {
                throw Rejection.invalid("sources", "must not name " + source.from() + " twice");
            }
        }
        portions.stream()
                .map(Portion::to)
                .filter(payers::contains)
                .forEach(payer -> Posting.requireDistinct(payer, payer));
    }

    @Override
    public void declare(Needs needs) {
        sources.forEach(source -> source.from().declare(needs));
        portions.forEach(portion -> portion.to().declare(needs));
        conditions.forEach(condition -> condition.account().declare(needs));
    }

    @Override
    public Decision<Transfer> decide(Book book) {
        Posting posting = new Posting(book);
        Optional<Refusal> refusal = Condition.checkAll(conditions, memo, book)
                .or(() -> checkRoutes(posting))
                .or(() -> move(posting));
        return refusal.isPresent() ? refusal.get().decision() : posting.accept(memo, Link.NONE);
    }

    /** All hold one asset if each fits the first of the other side. */
    private Optional<Refusal> checkRoutes(Posting posting) {
        for (int i = 0; i < portions.size(); i++) {
            Optional<Refusal> refusal =
                    posting.checkRoute(sources.get(0).from(), portions.get(i).to(), amount.value());
            if (refusal.isPresent()) {
                return Optional.of(refusal.get().at("leg", i));
            }
        }
        for (int i = 0; i < sources.size(); i++) {
            Amount max = sources.get(i).max();
            Optional<Refusal> refusal =
                    posting.checkRoute(sources.get(i).from(), portions.get(0).to(), max == null ? null : max.value());
            if (refusal.isPresent()) {
                return Optional.of(refusal.get().at("source", i));
            }
        }
        return Optional.empty();
    }

    private Optional<Refusal> move(Posting posting) {
        Asset asset = posting.account(sources.get(0).from()).asset();
        Money whole = asset.money(amount.value());
        Division division = Division.of(whole, asset, portions);
        if (division.refusal().isPresent()) {
            return division.refusal();
        }
        List<Money> offered = new ArrayList<>(sources.size());
        Money missing = whole;
        for (Source source : sources) {
            offered.add(source.take(posting.account(source.from()), missing));
            missing = missing.minus(offered.get(offered.size() - 1));
        }
        return missing.isPositive()
                ? Optional.of(shortfall(posting, whole.minus(missing), whole))
                : pour(posting, offered, division.parts());
    }

    private Optional<Refusal> pour(Posting posting, List<Money> offered, List<Money> parts) {
        int source = 0;
        for (int i = 0; i < parts.size(); i++) {
            for (Money owed = parts.get(i); owed.isPositive(); ) {
                while (offered.get(source).isZero()) {
                    source++;
                }
                Money leg = owed.min(offered.get(source));
                Optional<Refusal> refusal = posting.moveOnCheckedRoute(
                        sources.get(source).from(), portions.get(i).to(), leg);
                if (refusal.isPresent()) {
                    return Optional.of(refusal.get().at("leg", i));
                }
                offered.set(source, offered.get(source).minus(leg));
                owed = owed.minus(leg);
            }
        }
        return Optional.empty();
    }

    private Refusal shortfall(Posting posting, Money available, Money required) {
        if (sources.size() == 1 && sources.get(0).max() == null) {
            return posting.account(sources.get(0).from()).insufficientFunds(required);
        }
        return Refusal.Code.INSUFFICIENT_FUNDS.because(
                "The sources can spare " + available.describe() + " together, and " + required + " is required.",
                "available",
                available,
                "required",
                required);
    }

    @Override
    public int weight() {
        return sources.size() + portions.size() - 1 + conditions.size();
    }

    @Override
    public Map<String, Object> meaning() {
        return memo.meaning(
                "payment",
                "amount",
                amount,
                "sources",
                sources.stream()
                        .map(source -> Json.object("from", source.from(), "max", source.max()))
                        .toList(),
                "split",
                portions.stream().map(Portion::meaning).toList(),
                "conditions",
                Condition.meanings(conditions));
    }

    @Override
    public List<String> accounts() {
        return Stream.concat(
                        sources.stream().map(Source::from), portions.stream().map(Portion::to))
                .map(AccountId::value)
                .distinct()
                .toList();
    }
}
