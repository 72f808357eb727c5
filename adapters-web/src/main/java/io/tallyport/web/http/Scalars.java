package io.tallyport.web.http;

import io.tallyport.application.access.Role;
import io.tallyport.application.attempt.Attempt;
import io.tallyport.application.report.Basis;
import io.tallyport.domain.account.AccountId;
import io.tallyport.domain.account.AccountStatus;
import io.tallyport.domain.account.AccountType;
import io.tallyport.domain.account.ChartLine;
import io.tallyport.domain.account.Limit;
import io.tallyport.domain.approval.ApprovalStatus;
import io.tallyport.domain.bank.Match;
import io.tallyport.domain.hold.HoldStatus;
import io.tallyport.domain.input.Coded;
import io.tallyport.domain.input.Rejection;
import io.tallyport.domain.ledger.IdempotencyKey;
import io.tallyport.domain.ledger.LedgerId;
import io.tallyport.domain.money.Amount;
import io.tallyport.domain.money.AssetCode;
import io.tallyport.domain.money.Rounding;
import io.tallyport.domain.order.Sku;
import io.tallyport.domain.schedule.CatchUp;
import io.tallyport.domain.schedule.Schedule;
import io.tallyport.domain.schedule.ScheduleStatus;
import io.tallyport.domain.template.Template;
import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The domain's small types that are written as one string, in JSON as in a URL or a form. */
public final class Scalars {
    /** How a type is read, and how the OpenAPI document shows it. */
    public record Scalar<T>(
            Class<T> type,
            Function<String, T> parser,
            @Nullable String format,
            String example) {}

    public static final List<Scalar<?>> ALL = List.of(
            new Scalar<>(LedgerId.class, LedgerId::new, null, "main"),
            new Scalar<>(AccountId.class, AccountId::new, null, "alice"),
            new Scalar<>(AssetCode.class, AssetCode::new, null, "USD"),
            new Scalar<>(Template.Id.class, Template.Id::new, null, "sale"),
            new Scalar<>(Schedule.Id.class, Schedule.Id::new, null, "rent"),
            new Scalar<>(ChartLine.Prefix.class, ChartLine.Prefix::new, null, "wallets:"),
            new Scalar<>(Sku.class, Sku::new, null, "book"),
            new Scalar<>(IdempotencyKey.class, IdempotencyKey::new, null, "order-1042"),
            new Scalar<>(Amount.class, Amount::of, null, "12.50"),
            new Scalar<>(BigDecimal.class, text -> Amount.decimal("amount", text), null, "0.00"),
            new Scalar<>(Instant.class, Scalars::time, "date-time", "2026-01-31T23:59:59Z"),
            new Scalar<>(OffsetDateTime.class, Scalars::timeAsWritten, "date-time", "2026-01-31T23:59:59Z"),
            coded(CatchUp.class),
            coded(AccountStatus.class),
            coded(AccountType.class),
            coded(Match.Rule.class),
            coded(HoldStatus.class),
            coded(ApprovalStatus.class),
            coded(Role.class),
            coded(ScheduleStatus.class),
            coded(Basis.class),
            coded(Rounding.class),
            coded(Limit.Side.class),
            coded(Limit.Per.class),
            coded(Attempt.Result.class));

    /** What RFC 3339 allows and {@code java.time} does not: a tenth fraction digit, and a leap second. */
    private static final Pattern UNHELD = Pattern.compile("(\\.\\d{9})\\d+|(?<=[Tt]\\d\\d:\\d\\d):60(?:\\.\\d+)?");

    private Scalars() {}

    private static <E extends Enum<E> & Coded> Scalar<E> coded(Class<E> type) {
        return new Scalar<>(type, text -> Coded.parse(type, "value", text), null, type.getEnumConstants()[0].code());
    }

    /** The {@code zone} parameter; UTC if it is absent. A plus sign that was not escaped in a URL arrives as a space. */
    public static ZoneId zone(@Nullable String text) {
        try {
            return text == null || text.isEmpty() ? ZoneOffset.UTC : ZoneId.of(text.replace(' ', '+'));
        } catch (DateTimeException e) {
            throw Rejection.invalid("zone", "must be a time zone such as Europe/Berlin or +02:00");
        }
    }

    private static Instant time(String text) {
        return timeAsWritten(text).toInstant();
    }

    private static OffsetDateTime timeAsWritten(String text) {
        try {
            // A plus sign that was not escaped in a URL arrives as a space.
            OffsetDateTime time = OffsetDateTime.parse(UNHELD.matcher(text.replace(' ', '+'))
                    .replaceFirst(found -> found.group(1) == null ? ":59.999999" : "$1"));
            if (time.getYear() >= 1 && time.getYear() <= 9999) {
                return time;
            }
            throw Rejection.invalid("time", "must be in the years 1 to 9999");
        } catch (DateTimeException e) {
            throw Rejection.invalid("time", "must be an RFC 3339 time with an offset, such as 2026-01-31T23:59:59Z");
        }
    }
}
