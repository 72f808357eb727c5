package io.tallyport.domain.hold;

import io.tallyport.domain.account.AccountId;
import io.tallyport.domain.ledger.Book;
import io.tallyport.domain.ledger.Decision;
import io.tallyport.domain.ledger.Facts;
import io.tallyport.domain.ledger.Needs;
import io.tallyport.domain.ledger.Refusal;
import io.tallyport.domain.money.Amount;
import io.tallyport.domain.money.Asset;
import io.tallyport.domain.money.Money;
import io.tallyport.domain.transfer.Division;
import io.tallyport.domain.transfer.Link;
import io.tallyport.domain.transfer.Memo;
import io.tallyport.domain.transfer.Portion;
import io.tallyport.domain.transfer.Posting;
import io.tallyport.domain.transfer.Transfer;
import io.tallyport.domain.transfer.TransferCommand;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Turns all or part of a hold into a transfer. A frozen account stops it; a floor raised since the hold does not,
 * because the money was reserved under the old one.
 *
 * @param amount null for all that remains
 * @param last whether to free the rest
 * @param memo its description and its metadata are the hold's where it has none
 * @param split who is paid in place of the hold's recipient, or empty
 */
public record CaptureHold(Hold.Id hold, @Nullable Amount amount, boolean last, Memo memo, List<Portion> split)
        implements TransferCommand {
    public CaptureHold {
        split = split.isEmpty() ? List.of() : Division.checked(split);
    }

    public CaptureHold(Hold.Id hold, @Nullable Amount amount, boolean last, Memo memo) {
        this(hold, amount, last, memo, List.of());
    }

    @Override
    public void declare(Needs needs) {
        hold.declare(needs);
        split.forEach(portion -> portion.to().declare(needs));
    }

    @Override
    public Decision<Transfer> decide(Book book) {
        Hold open = hold.require(book);
        split.forEach(portion -> Posting.requireDistinct(open.from(), portion.to()));
        Posting posting = new Posting(book);
        Asset asset = posting.account(open.from()).asset();
        BigDecimal wanted = amount == null ? open.remaining().value() : amount.value();
        Optional<Refusal> refusal = memo.check(book)
                .or(() -> open.checkOpen(book.now()))
                .or(() -> asset.check("amount", wanted))
                .or(() -> checkCovered(open, asset.money(wanted)))
                .or(() -> split.isEmpty()
                        ? posting.moveHeld(open.from(), open.to(), asset.money(wanted))
                        : divide(posting, open.from(), asset.money(wanted)));
        if (refusal.isPresent()) {
            return refusal.get().decision();
        }
        Memo told = new Memo(
                memo.description() == null ? open.description() : memo.description(),
                memo.metadata().orNull() == null ? open.metadata() : memo.metadata(),
                memo.effectiveAt());
        Link link = new Link(null, List.of(), hold.sequence());
        Hold drawn = open.with(open.captured().plus(asset.money(wanted)), HoldStatus.OPEN);
        if (!last && drawn.remaining().isPositive()) {
            posting.put(drawn);
            return posting.accept(told, link);
        }
        Facts facts = book.facts();
        facts.add(drawn.end(posting, HoldStatus.CAPTURED).fact());
        Transfer transfer = facts.add(sequence -> posting.transfer(sequence, told, link));
        return facts.accept(transfer, posting.changes());
    }

    private Optional<Refusal> divide(Posting posting, AccountId payer, Money whole) {
        Optional<Refusal> refusal =
                eachShare(i -> posting.checkRoute(payer, split.get(i).to(), null));
        if (refusal.isPresent()) {
            return refusal;
        }
        Division division = Division.of(whole, posting.account(payer).asset(), split);
        return division.refusal()
                .or(() -> eachShare(i -> division.parts().get(i).isZero()
                        ? Optional.empty()
                        : posting.moveHeld(
                                payer, split.get(i).to(), division.parts().get(i))));
    }

    private Optional<Refusal> eachShare(IntFunction<Optional<Refusal>> step) {
        for (int i = 0; i < split.size(); i++) {
            Optional<Refusal> refusal = step.apply(i);
            if (refusal.isPresent()) {
                return Optional.of(refusal.get().at("leg", i));
            }
        }
        return Optional.empty();
    }

    @Override
    public int weight() {
        return Math.max(1, split.size());
    }

    private static Optional<Refusal> checkCovered(Hold open, Money wanted) {
        return open.remaining().isBelow(wanted)
                ? Optional.of(Refusal.Code.EXCEEDS_HOLD.because(
                        "Only " + open.remaining().describe() + " remains of hold " + open.id() + ".",
                        "hold",
                        open.id(),
                        "remaining",
                        open.remaining(),
                        "required",
                        wanted))
                : Optional.empty();
    }

    @Override
    public Map<String, Object> meaning() {
        return memo.meaning(
                "capture",
                "hold",
                hold.sequence(),
                "amount",
                amount,
                "final",
                last,
                "split",
                split.isEmpty() ? null : split.stream().map(Portion::meaning).toList());
    }

    @Override
    public List<String> accounts(Book book) {
        return Stream.concat(
                        hold.require(book).fact().accounts().stream(),
                        split.stream().map(portion -> portion.to().value()))
                .distinct()
                .toList();
    }
}
