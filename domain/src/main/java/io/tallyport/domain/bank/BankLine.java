package io.tallyport.domain.bank;

import io.tallyport.domain.account.AccountId;
import io.tallyport.domain.input.Sha256;
import io.tallyport.domain.ledger.IdempotencyKey;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A line that an account's statements have, however many of them show it.
 *
 * @param at the start of its day, in the zone that its file was read in
 * @param nth which of the lines with its fingerprint it is, from 1
 * @param format that of the file that brought it
 * @param byHand true once a person has undone its match, which leaves it to people
 */
public record BankLine(
        long number,
        Booking booking,
        Instant at,
        long nth,
        String format,
        boolean byHand,
        @Nullable Pairing pairing) {
    /** A line and an entry are near if the entry takes effect on the line's day or within so many hours of that day. */
    public static final int NEAR_HOURS = 72;

    public BigDecimal amount() {
        return booking.amount();
    }

    public boolean isNear(BankEntry entry) {
        return !entry.at().isBefore(at.minus(Duration.ofHours(NEAR_HOURS)))
                && entry.at().isBefore(at.plus(Duration.ofHours(NEAR_HOURS + 24L)));
    }

    public BankLine with(@Nullable Pairing next) {
        return new BankLine(number, booking, at, nth, format, byHand, next);
    }

    public BankLine leftToPeople() {
        return new BankLine(number, booking, at, nth, format, true, null);
    }

    /** The key of the transfer that posts it. It is the same if its statement is removed and uploaded again. */
    public IdempotencyKey postingKey(AccountId account) {
        return new IdempotencyKey("bank-line:"
                + Sha256.hex(account + "|" + booking.fingerprint() + "|" + nth).substring(0, 32));
    }
}
