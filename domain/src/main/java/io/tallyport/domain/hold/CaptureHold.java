package io.tallyport.domain.hold;

import io.tallyport.domain.ledger.Book;
import io.tallyport.domain.ledger.Decision;
import io.tallyport.domain.ledger.Facts;
import io.tallyport.domain.ledger.Needs;
import io.tallyport.domain.ledger.Refusal;
import io.tallyport.domain.money.Amount;
import io.tallyport.domain.money.Asset;
import io.tallyport.domain.money.Money;
import io.tallyport.domain.transfer.Link;
import io.tallyport.domain.transfer.Memo;
import io.tallyport.domain.transfer.Posting;
import io.tallyport.domain.transfer.Transfer;
import io.tallyport.domain.transfer.TransferCommand;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Turns all or part of a hold into a transfer. A frozen account stops it; a floor raised since the hold does not,
 * because the money was reserved under the old one.
 *
 * @param amount null for all that remains
 * @param last whether to free the rest
 */
public record CaptureHold(Hold.Id hold, @Nullable Amount amount, boolean last, Memo memo) implements TransferCommand {
    @Override
    public void declare(Needs needs) {
        hold.declare(needs);
    }

    @Override
    public Decision<Transfer> decide(Book book) {
        Hold open = hold.require(book);
        Posting posting = new Posting(book);
        Asset asset = posting.account(open.from()).asset();
        BigDecimal wanted = amount == null ? open.remaining().value() : amount.value();
        Optional<Refusal> refusal = memo.check(book)
                .or(() -> open.checkOpen(book.now()))
                .or(() -> asset.check("amount", wanted))
                .or(() -> checkCovered(open, asset.money(wanted)))
                .or(() -> posting.moveHeld(open.from(), open.to(), asset.money(wanted)));
        if (refusal.isPresent()) {
            return refusal.get().decision();
        }
        Link link = new Link(null, List.of(), hold.sequence());
        Hold drawn = open.with(open.captured().plus(asset.money(wanted)), HoldStatus.OPEN);
        if (!last && drawn.remaining().isPositive()) {
            posting.put(drawn);
            return posting.accept(memo, link);
        }
        Facts facts = book.facts();
        facts.add(drawn.end(posting, HoldStatus.CAPTURED).fact());
        Transfer transfer = facts.add(sequence -> posting.transfer(sequence, memo, link));
        return facts.accept(transfer, posting.changes());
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
        return memo.meaning("capture", "hold", hold.sequence(), "amount", amount, "final", last);
    }

    @Override
    public List<String> accounts(Book book) {
        return hold.require(book).fact().accounts();
    }
}
