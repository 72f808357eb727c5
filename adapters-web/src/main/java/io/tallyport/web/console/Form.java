package io.tallyport.web.console;

import io.tallyport.application.ledger.Caller;
import io.tallyport.domain.Internal;
import io.tallyport.domain.account.AccountId;
import io.tallyport.domain.input.Metadata;
import io.tallyport.domain.input.Rejection;
import io.tallyport.domain.input.Times;
import io.tallyport.domain.label.LabelPatch;
import io.tallyport.domain.ledger.IdempotencyKey;
import io.tallyport.domain.ledger.Refusal;
import io.tallyport.domain.ledger.RefusedException;
import io.tallyport.domain.money.Amount;
import io.tallyport.domain.transfer.Instruction;
import io.tallyport.domain.transfer.Memo;
import io.tallyport.files.value.TypedAmount;
import io.tallyport.web.http.Fields;
import io.tallyport.web.http.Problem;
import io.tallyport.web.http.Scalars;
import io.tallyport.web.security.Cookies;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.time.Clock;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.UUID;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.ui.Model;
import org.springframework.util.StringUtils;

/** What a person typed. A blank field is absent, and a mistake is named by the label that the page gives the field. */
@Internal
public record Form(Map<String, String> values, ZoneId zone) {
    public static final String ZONE_COOKIE = "tallyport_zone";

    /** Whole days, both included. Null leaves that end open. */
    public record Days(@Nullable LocalDate first, @Nullable LocalDate last, ZoneId zone) {
        public Days {
            if (first != null && last != null && first.isAfter(last)) {
                throw Rejection.invalid("The first day", "must not be after the last");
            }
        }

        public @Nullable Instant from() {
            return first == null ? null : first.atStartOfDay(zone).toInstant();
        }

        /** The first instant after them. */
        public @Nullable Instant to() {
            return last == null ? null : last.plusDays(1).atStartOfDay(zone).toInstant();
        }

        /** Their last instant. */
        public @Nullable Instant at() {
            Instant to = to();
            return to == null ? null : to.minusNanos(1000);
        }
    }

    public static Form of(HttpServletRequest request) {
        Map<String, String> values = new HashMap<>();
        request.getParameterMap().forEach((name, given) -> values.put(name, given[0].strip()));
        try {
            return new Form(
                    values, Scalars.zone(Cookies.get(request, ZONE_COOKIE).orElse(null)));
        } catch (Rejection notAZone) {
            return new Form(values, ZoneOffset.UTC);
        }
    }

    public @Nullable String text(String name) {
        return values.getOrDefault(name, "").isEmpty() ? null : values.get(name);
    }

    public <T> @Nullable T optional(String name, String label, Function<String, T> parser) {
        String text = text(name);
        return text == null ? null : Fields.named(label, () -> parser.apply(text));
    }

    public <T> T required(String name, String label, Function<String, T> parser) {
        return Fields.required(label, optional(name, label, parser));
    }

    public @Nullable LocalDate day(String name) {
        return optional(name, "The day", text -> {
            try {
                LocalDate day = LocalDate.parse(text);
                Stream.of(day, day.plusDays(1))
                        .forEach(end ->
                                Times.checked(name, end.atStartOfDay(zone).toInstant()));
                return day;
            } catch (DateTimeException e) {
                throw Rejection.invalid(name, "must be written like 2026-01-31");
            }
        });
    }

    /** From the fields {@code first} and {@code last}. */
    public Days days() {
        return new Days(day("first"), day("last"), zone);
    }

    /** The end of the day in a field. */
    public @Nullable Instant endOf(String name) {
        return new Days(null, day(name), zone).at();
    }

    public @Nullable Instant time(String name, String label) {
        return optional(name, label, text -> {
            try {
                return LocalDateTime.parse(text).atZone(zone).toInstant();
            } catch (DateTimeException e) {
                throw Rejection.invalid(name, "must be written like 2026-01-31T14:30");
            }
        });
    }

    public @Nullable Amount amount(String name, String label) {
        return optional(name, label, text -> new Amount(TypedAmount.of(text)));
    }

    public @Nullable Long count(String name, String label) {
        return optional(name, label, text -> {
            if (!text.matches("[0-9]{1,15}")) {
                throw Rejection.invalid(name, "must be a whole number");
            }
            return Long.valueOf(text);
        });
    }

    /** The same form, with one field set. */
    public Form with(String name, Object value) {
        Map<String, String> changed = new HashMap<>(values);
        changed.put(name, value.toString());
        return new Form(changed, zone);
    }

    /** The key that the page put in the form. Sending the form twice sends it twice, so money moves once. */
    public IdempotencyKey key() {
        return required("key", "The form's key", IdempotencyKey::new);
    }

    public static String newKey() {
        return "console:" + UUID.randomUUID();
    }

    public Memo memo() {
        return new Memo(text("description"), Metadata.NONE, null);
    }

    /** Runs an action. If the ledger says no, shows {@code again} with the reason. */
    public static String attempt(
            Model model, HttpServletResponse response, Supplier<String> action, Supplier<String> again) {
        try {
            return action.get();
        } catch (Rejection | RefusedException e) {
            if (e instanceof RefusedException waiting && waiting.refusal().code() == Refusal.Code.APPROVAL_PENDING) {
                model.addAttribute("approval", waiting.refusal().facts().get("approval"));
                response.setStatus(HttpServletResponse.SC_ACCEPTED);
                return "waiting";
            }
            Problem problem = e instanceof Rejection rejection
                    ? Problem.of(rejection)
                    : Problem.of(((RefusedException) e).refusal());
            String detail = StringUtils.capitalize(problem.detail());
            model.addAttribute(
                    "error",
                    e instanceof RefusedException ? AccountNames.of(model).within(detail) : detail);
            response.setStatus(problem.status());
            return again.get();
        }
    }

    public static String redirect(Caller caller, String path) {
        return "redirect:/ledgers/" + caller.ledger() + path;
    }

    /** To a link that has been checked and is already encoded. */
    public static String back(String link) {
        return "redirect:" + link;
    }

    public LocalDate today(Clock clock) {
        return LocalDate.ofInstant(clock.instant(), zone);
    }

    /** The month before this one, as a query. */
    public String lastMonth(Clock clock) {
        YearMonth month = YearMonth.from(clock.instant().atZone(zone())).minusMonths(1);
        return "first=" + month.atDay(1) + "&last=" + month.atEndOfMonth();
    }

    public Instruction.Move move() {
        AccountId from = required("from", "The paying account", AccountId::new);
        AccountId to = required("to", "The receiving account", AccountId::new);
        Amount amount = Fields.required("The amount", amount("amount", "The amount"));
        return Fields.named("The receiving account", () -> new Instruction.Move(from, to, amount));
    }

    public LabelPatch labelPatch() {
        String name = required("label", "The label's name", text -> text);
        return LabelPatch.of(Collections.singletonMap(
                name, text("erase") != null ? null : required("value", "The label's value", text -> text)));
    }
}
