package io.tallyport.domain.hold;

import io.tallyport.domain.account.Account;
import io.tallyport.domain.account.AccountId;
import io.tallyport.domain.account.Limit;
import io.tallyport.domain.input.Json;
import io.tallyport.domain.input.Metadata;
import io.tallyport.domain.input.Rejection;
import io.tallyport.domain.input.Text;
import io.tallyport.domain.input.Times;
import io.tallyport.domain.ledger.Book;
import io.tallyport.domain.ledger.Decision;
import io.tallyport.domain.ledger.Fact;
import io.tallyport.domain.ledger.Facts;
import io.tallyport.domain.ledger.KeyedCommand;
import io.tallyport.domain.ledger.Needs;
import io.tallyport.domain.ledger.Refusal;
import io.tallyport.domain.money.Amount;
import io.tallyport.domain.money.Money;
import io.tallyport.domain.transfer.Posting;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Reserves an amount, under the same rules as a debit. The recipient's ceiling is checked at capture. */
public record PlaceHold(
        AccountId from,
        AccountId to,
        Amount amount,
        @Nullable Instant expiresAt,
        @Nullable String description,
        Metadata metadata)
        implements KeyedCommand<Hold> {
    public PlaceHold {
        Posting.requireDistinct(from, to);
        Text.check("description", description, Text.MAX_DESCRIPTION);
        expiresAt = expiresAt == null ? null : Times.checked("expiresAt", expiresAt);
    }

    @Override
    public String subject() {
        return "hold";
    }

    @Override
    public void declare(Needs needs) {
        from.declare(needs);
        to.declare(needs);
    }

    @Override
    public Decision<Hold> decide(Book book) {
        if (expiresAt != null && !expiresAt.isAfter(book.now())) {
            throw Rejection.invalid("expiresAt", "must be in the future");
        }
        Posting posting = new Posting(book);
        Optional<Refusal> refusal = posting.checkRoute(from, to, amount.value());
        if (refusal.isPresent()) {
            return refusal.get().decision();
        }
        Account source = posting.account(from);
        Money reserved = source.asset().money(amount.value());
        refusal = source.checkDebit(reserved)
                .or(() -> source.checkDigits(source.held().plus(reserved)))
                .or(() -> source.checkLimits(Limit.Side.DEBITS, reserved, reserved, book.now()));
        if (refusal.isPresent()) {
            return refusal.get().decision();
        }
        Money zero = source.asset().zero();
        Facts facts = book.facts();
        Hold hold = facts.add(
                sequence -> new Hold(
                        book.ledger(),
                        sequence,
                        from,
                        to,
                        reserved,
                        zero,
                        HoldStatus.OPEN,
                        book.now(),
                        expiresAt,
                        description,
                        metadata),
                Hold::fact);
        return facts.accept(
                hold,
                List.of(
                        source.holding(reserved, 1)
                                .counting(Limit.Side.DEBITS, book.now(), used -> used.plus(reserved.value(), 1)),
                        posting.account(to).holding(zero, 1),
                        hold));
    }

    @Override
    public Map<String, Object> meaning() {
        return Json.object(
                "operation",
                "hold",
                "from",
                from,
                "to",
                to,
                "amount",
                amount,
                "expiresAt",
                expiresAt,
                "description",
                description,
                "metadata",
                metadata.orNull());
    }

    @Override
    public List<String> accounts() {
        return List.of(from.value(), to.value());
    }

    @Override
    public Hold replay(Fact fact) {
        return Hold.of(fact);
    }
}
