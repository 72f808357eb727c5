package io.tallyport.domain.hold;

import io.tallyport.domain.account.Account;
import io.tallyport.domain.account.Limit;
import io.tallyport.domain.input.Json;
import io.tallyport.domain.input.Rejection;
import io.tallyport.domain.input.Times;
import io.tallyport.domain.ledger.Book;
import io.tallyport.domain.ledger.Decision;
import io.tallyport.domain.ledger.Fact;
import io.tallyport.domain.ledger.KeyedCommand;
import io.tallyport.domain.ledger.Needs;
import io.tallyport.domain.ledger.Refusal;
import io.tallyport.domain.money.Amount;
import io.tallyport.domain.money.Asset;
import io.tallyport.domain.money.Money;
import io.tallyport.domain.transfer.Posting;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Sets an open hold's total or expiry; null keeps one. A rise is checked as a new hold would be. A total of just what
 * has been captured ends the hold.
 */
public record AdjustHold(
        Hold.Id hold, @Nullable Amount amount, @Nullable Instant expiresAt) implements KeyedCommand<Hold> {
    public AdjustHold {
        if (amount == null && expiresAt == null) {
            throw Rejection.invalid("amount", "or expiresAt is required");
        }
        expiresAt = expiresAt == null ? null : Times.checked("expiresAt", expiresAt);
    }

    @Override
    public String subject() {
        return "hold";
    }

    @Override
    public void declare(Needs needs) {
        hold.declare(needs);
    }

    @Override
    public Decision<Hold> decide(Book book) {
        Hold open = hold.require(book);
        if (expiresAt != null && !expiresAt.isAfter(book.now())) {
            throw Rejection.invalid("expiresAt", "must be in the future");
        }
        Posting posting = new Posting(book);
        Asset asset = posting.account(open.from()).asset();
        BigDecimal total = amount == null ? open.amount().value() : amount.value();
        Optional<Refusal> refusal = open.checkOpen(book.now())
                .or(() -> asset.check("amount", total))
                .or(() -> check(open, asset.money(total), posting));
        if (refusal.isPresent()) {
            return refusal.get().decision();
        }

        Hold adjusted = open.adjusted(asset.money(total), expiresAt == null ? open.expiresAt() : expiresAt, book.now());
        boolean ends = adjusted.remaining().isZero();
        Hold next = ends ? adjusted.with(adjusted.captured(), HoldStatus.CAPTURED) : adjusted;
        open.become(next, posting);
        return Decision.accept(next, posting.changes(), ends ? next.fact() : next.fact("hold.adjusted"));
    }

    private static Optional<Refusal> check(Hold open, Money total, Posting posting) {
        if (total.isBelow(open.captured())) {
            return Optional.of(Refusal.Code.EXCEEDS_HOLD.because(
                    open.captured().describe() + " of hold " + open.id()
                            + " has been captured, so its total cannot be less.",
                    "hold",
                    open.id(),
                    "captured",
                    open.captured()));
        }
        Money rise = total.minus(open.amount());
        if (!rise.isPositive()) {
            return Optional.empty();
        }
        if (open.rises().size() >= Rise.MAX) {
            throw Rejection.tooLarge("amount", "cannot rise again: a hold may be raised " + Rise.MAX + " times");
        }
        Account payer = posting.account(open.from());
        return posting.checkRoute(open.from(), open.to(), null)
                .or(() -> payer.checkDebit(rise))
                .or(() -> payer.checkDigits(payer.held().plus(rise)))
                .or(() -> payer.checkLimits(Limit.Side.DEBITS, total, rise, posting.now()));
    }

    @Override
    public Map<String, Object> meaning() {
        return Json.object(
                "operation", "adjustment", "hold", hold.sequence(), "amount", amount, "expiresAt", expiresAt);
    }

    @Override
    public Hold replay(Fact fact) {
        return Hold.of(fact);
    }
}
