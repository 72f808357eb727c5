package io.tallyport.domain.hold;

import io.tallyport.domain.Internal;
import io.tallyport.domain.account.Account;
import io.tallyport.domain.account.AccountId;
import io.tallyport.domain.account.Counted;
import io.tallyport.domain.account.Limit;
import io.tallyport.domain.account.Usage;
import io.tallyport.domain.input.Coded;
import io.tallyport.domain.input.Json;
import io.tallyport.domain.input.Metadata;
import io.tallyport.domain.ledger.Book;
import io.tallyport.domain.ledger.Fact;
import io.tallyport.domain.ledger.Key;
import io.tallyport.domain.ledger.LedgerId;
import io.tallyport.domain.ledger.Needs;
import io.tallyport.domain.ledger.Note;
import io.tallyport.domain.ledger.RecordIds;
import io.tallyport.domain.ledger.Refusal;
import io.tallyport.domain.ledger.Stored;
import io.tallyport.domain.money.AssetCode;
import io.tallyport.domain.money.Money;
import io.tallyport.domain.transfer.Posting;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A reservation on {@code from} in favour of {@code to}.
 *
 * <p>While it is open, what has not been captured counts as held. It ends with a final capture, a release or its
 * expiry, and whatever is left then becomes available again.
 */
public record Hold(
        LedgerId ledger,
        long sequence,
        AccountId from,
        AccountId to,
        Money amount,
        Money captured,
        HoldStatus status,
        Instant recordedAt,
        @Nullable Instant expiresAt,
        @Nullable String description,
        Metadata metadata,
        List<Rise> rises)
        implements Stored, Counted {
    /** A hold that has never been raised. */
    public Hold(
            LedgerId ledger,
            long sequence,
            AccountId from,
            AccountId to,
            Money amount,
            Money captured,
            HoldStatus status,
            Instant recordedAt,
            @Nullable Instant expiresAt,
            @Nullable String description,
            Metadata metadata) {
        this(
                ledger,
                sequence,
                from,
                to,
                amount,
                captured,
                status,
                recordedAt,
                expiresAt,
                description,
                metadata,
                List.of());
    }
    /** The sequence of the event that placed the hold. */
    public record Id(long sequence) implements Key<Hold> {
        @Override
        public Class<Hold> type() {
            return Hold.class;
        }

        public static Id parse(LedgerId ledger, String id) {
            return new Id(RecordIds.HOLD.parse(ledger, id));
        }

        void declare(Needs needs) {
            needs.want(this).ifPresent(hold -> {
                needs.want(hold.from());
                needs.want(hold.to());
            });
        }

        Hold require(Book book) {
            return book.find(this)
                    .orElseThrow(() -> RecordIds.HOLD.notFound(RecordIds.HOLD.format(book.ledger(), sequence)));
        }
    }

    @Internal
    public static Hold of(Fact fact) {
        Map<String, Object> data = fact.data();
        LedgerId ledger = new LedgerId(Json.text(data, "ledger"));
        AssetCode asset = new AssetCode(Json.text(data, "asset"));
        return new Hold(
                ledger,
                RecordIds.HOLD.parse(ledger, Json.text(data, "id")),
                new AccountId(Json.text(data, "from")),
                new AccountId(Json.text(data, "to")),
                new Money(asset, new BigDecimal(Json.text(data, "amount"))),
                new Money(asset, new BigDecimal(Json.text(data, "captured"))),
                Coded.parse(HoldStatus.class, "status", Json.text(data, "status")),
                Instant.parse(Json.text(data, "recordedAt")),
                data.get("expiresAt") instanceof String time ? Instant.parse(time) : null,
                (String) data.get("description"),
                new Metadata(Json.child(data, "metadata", Map.<String, String>of())),
                Rise.stored(data));
    }

    @Override
    public Id key() {
        return new Id(sequence);
    }

    public String id() {
        return RecordIds.HOLD.format(ledger, sequence);
    }

    /** What is still reserved. */
    public Money remaining() {
        return status == HoldStatus.OPEN ? amount.minus(captured) : amount.times(0);
    }

    /** As it stands at {@code now}, whether or not its expiry has been recorded yet. */
    public Hold at(Instant now) {
        return status == HoldStatus.OPEN && expiresAt != null && !now.isBefore(expiresAt)
                ? with(captured, HoldStatus.EXPIRED)
                : this;
    }

    Optional<Refusal> checkOpen(Instant now) {
        HoldStatus actual = at(now).status();
        return actual == HoldStatus.OPEN
                ? Optional.empty()
                : Optional.of(Refusal.Code.HOLD_NOT_OPEN.because(
                        "Hold " + id() + " is " + actual.code() + ".", "hold", id(), "holdStatus", actual));
    }

    Hold with(Money newCaptured, HoldStatus newStatus) {
        return new Hold(
                ledger,
                sequence,
                from,
                to,
                amount,
                newCaptured,
                newStatus,
                recordedAt,
                expiresAt,
                description,
                metadata,
                rises);
    }

    /** With another total and expiry. What is given up comes off the latest rises. */
    Hold adjusted(Money total, @Nullable Instant expiry, Instant now) {
        List<Rise> kept = Stream.concat(
                        rises.stream().filter(rise -> rise.from().compareTo(total.value()) < 0),
                        amount.isBelow(total) ? Stream.of(new Rise(now, amount.value())) : Stream.empty())
                .toList();
        return new Hold(
                ledger, sequence, from, to, total, captured, status, recordedAt, expiry, description, metadata, kept);
    }

    /** It counts for its payer: while it is open with its total, and then with what was captured. */
    @Override
    public Usage usage(AccountId account, Limit.Side side, Usage used) {
        if (side != Limit.Side.DEBITS || !account.equals(from)) {
            return used;
        }
        BigDecimal total = (status == HoldStatus.OPEN ? amount : captured).value();
        if (!recordedAt.isBefore(used.start())) {
            return used.plus(total, total.signum());
        }
        return rises.stream()
                .filter(rise -> !rise.at().isBefore(used.start()))
                .findFirst()
                .map(first -> used.plus(total.subtract(first.from()).max(BigDecimal.ZERO), 0))
                .orElse(used);
    }

    /** Its payer as that stands at {@code now}, if this hold's expiry has passed and is not recorded yet. */
    @Internal
    public Account lapse(Account payer, Instant now) {
        return at(now).status == status ? payer : payerAfter(at(now), payer, now);
    }

    private Account payerAfter(Hold next, Account payer, Instant now) {
        return payer.holding(next.remaining().minus(remaining()), next.status == HoldStatus.OPEN ? 0 : -1)
                .counting(Limit.Side.DEBITS, now, used -> {
                    Usage empty = new Usage(used.start(), used.end(), BigDecimal.ZERO, 0);
                    Usage before = usage(from, Limit.Side.DEBITS, empty);
                    Usage after = next.usage(from, Limit.Side.DEBITS, empty);
                    return used.plus(after.amount().subtract(before.amount()), after.count() - before.count());
                });
    }

    /** Replaces this hold, and moves its payer's held amount and limits with it. */
    void become(Hold next, Posting posting) {
        int ended = next.status == HoldStatus.OPEN ? 0 : -1;
        posting.put(payerAfter(next, posting.account(from), posting.now()));
        posting.put(posting.account(to).holding(amount.times(0), ended));
        posting.put(next);
    }

    /** Ends the hold, and frees what it still reserves. */
    Hold end(Posting posting, HoldStatus how) {
        Hold ended = with(captured, how);
        become(ended, posting);
        return ended;
    }

    /** The event that tells of the present status. */
    public Fact fact() {
        return fact(status == HoldStatus.OPEN ? "hold.placed" : "hold." + status.code());
    }

    Fact fact(String type) {
        return new Note(
                type,
                Json.object(
                        "id",
                        id(),
                        "ledger",
                        ledger,
                        "from",
                        from,
                        "to",
                        to,
                        "amount",
                        amount,
                        "asset",
                        amount.asset(),
                        "captured",
                        captured,
                        "remaining",
                        remaining(),
                        "status",
                        status,
                        "recordedAt",
                        recordedAt,
                        "expiresAt",
                        expiresAt,
                        "description",
                        description,
                        "metadata",
                        metadata.orNull(),
                        "rises",
                        Rise.data(rises)),
                List.of(from.value(), to.value()));
    }
}
