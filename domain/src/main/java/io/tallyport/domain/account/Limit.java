package io.tallyport.domain.account;

import static java.util.Objects.requireNonNull;

import io.tallyport.domain.input.Coded;
import io.tallyport.domain.input.Json;
import io.tallyport.domain.input.Rejection;
import io.tallyport.domain.ledger.Refusal;
import io.tallyport.domain.money.Amount;
import io.tallyport.domain.money.Asset;
import io.tallyport.domain.money.Money;
import java.math.BigDecimal;
import java.time.DayOfWeek;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The most that may leave or enter an account in one transfer, or in one calendar window of recorded time.
 *
 * @param count of transfers and holds
 * @param zone whose midnight starts a window. A week starts on Monday.
 */
public record Limit(
        Side on,
        Per per,
        @Nullable BigDecimal amount,
        @Nullable Long count,
        ZoneId zone) {
    /** Which entries a limit counts. */
    public enum Side implements Coded {
        DEBITS,
        CREDITS
    }

    /** What a limit applies to. */
    public enum Per implements Coded {
        TRANSFER,
        DAY,
        WEEK,
        MONTH
    }

    public Limit {
        amount = Amount.notNegative("amount", amount);
        if (amount == null && count == null) {
            throw Rejection.invalid("amount", "or count is required");
        }
        if (count != null && (count < 0 || count > Json.MAX_INTEGER)) {
            throw Rejection.invalid("count", "must be from 0 to " + Json.MAX_INTEGER);
        }
        if (count != null && per == Per.TRANSFER) {
            throw Rejection.invalid("count", "needs a day, a week or a month to count in");
        }
        zone = per == Per.TRANSFER || zone.normalized().equals(ZoneOffset.UTC) ? ZoneOffset.UTC : zone;
    }

    /** Such as {@code Limit.debits("500", Per.DAY)}, in UTC. */
    public static Limit debits(String amount, Per per) {
        return new Limit(Side.DEBITS, per, Amount.decimal("amount", amount), null, ZoneOffset.UTC);
    }

    public static Limit credits(String amount, Per per) {
        return new Limit(Side.CREDITS, per, Amount.decimal("amount", amount), null, ZoneOffset.UTC);
    }

    public Limit in(ZoneId other) {
        return new Limit(on, per, amount, count, other);
    }

    public Limit times(long most) {
        return new Limit(on, per, amount, most, zone);
    }

    static Limit of(Map<String, Object> data) {
        return new Limit(
                Coded.parse(Side.class, "on", Json.text(data, "on")),
                Coded.parse(Per.class, "per", Json.text(data, "per")),
                data.get("amount") instanceof String text ? Amount.decimal("amount", text) : null,
                data.get("count") instanceof Number number ? number.longValue() : null,
                data.get("zone") instanceof String id ? ZoneId.of(id) : ZoneOffset.UTC);
    }

    Map<String, Object> data(Asset asset) {
        return Json.object(
                "on",
                on,
                "per",
                per,
                "amount",
                amount == null ? null : asset.money(amount),
                "count",
                count,
                "zone",
                zone.equals(ZoneOffset.UTC) ? null : zone);
    }

    public boolean hasWindow() {
        return per != Per.TRANSFER;
    }

    boolean countsTheSameAs(Limit other) {
        return on == other.on && per == other.per && zone.equals(other.zone);
    }

    /** The window that {@code now} is in, with nothing used. */
    public Usage window(Instant now) {
        if (!hasWindow()) {
            return Usage.NONE;
        }
        LocalDate today = LocalDate.ofInstant(now, zone);
        LocalDate first =
                per == Per.DAY ? today : per == Per.WEEK ? today.with(DayOfWeek.MONDAY) : today.withDayOfMonth(1);
        LocalDate next =
                per == Per.DAY ? first.plusDays(1) : per == Per.WEEK ? first.plusWeeks(1) : first.plusMonths(1);
        Instant end = next.atStartOfDay(zone).toInstant();
        // Where clocks go back across midnight, an instant can have yesterday's date after today has begun.
        return now.isBefore(end)
                ? new Usage(first.atStartOfDay(zone).toInstant(), end, BigDecimal.ZERO, 0)
                : window(end);
    }

    /** {@code used} does not include {@code required}. */
    Optional<Refusal> check(Account account, Usage used, Money required, int transfers) {
        BigDecimal left = amount == null ? null : amount.subtract(used.amount()).max(BigDecimal.ZERO);
        boolean tooMuch = left != null && left.compareTo(required.value()) < 0;
        if (!tooMuch && (count == null || transfers == 0 || used.count() + transfers <= count)) {
            return Optional.empty();
        }
        Money remaining = left == null ? null : account.asset().money(left);
        String most = tooMuch ? account.asset().money(requireNonNull(amount)).describe() + " of " : count + " ";
        return Optional.of(Refusal.Code.VELOCITY_LIMIT_EXCEEDED.because(
                "Account " + account.id() + " may have " + most + on.code() + " a " + per.code()
                        + (hasWindow()
                                ? ", and has " + (tooMuch ? remaining : "none") + " left until " + used.end()
                                : "")
                        + ". This one is " + required + ".",
                "account",
                account.id(),
                "on",
                on,
                "per",
                per,
                "required",
                required,
                "remaining",
                remaining,
                "remainingCount",
                count == null ? null : Math.max(0, count - used.count()),
                "windowEnd",
                hasWindow() ? used.end() : null));
    }
}
