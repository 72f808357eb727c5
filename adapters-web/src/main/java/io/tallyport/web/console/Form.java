package io.tallyport.web.console;

import io.tallyport.application.ledger.Caller;
import io.tallyport.domain.input.Metadata;
import io.tallyport.domain.input.Rejection;
import io.tallyport.domain.input.Times;
import io.tallyport.domain.ledger.IdempotencyKey;
import io.tallyport.domain.ledger.RefusedException;
import io.tallyport.domain.transfer.Memo;
import io.tallyport.web.http.Fields;
import io.tallyport.web.http.Problem;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.Map;
import java.util.UUID;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.ui.Model;

/** What a person typed. A blank field is absent, and a mistake is named by the label that the page gives the field. */
record Form(Map<String, String> values) {
    static Form of(HttpServletRequest request) {
        Map<String, String> values = new HashMap<>();
        request.getParameterMap().forEach((name, given) -> values.put(name, given[0].strip()));
        return new Form(values);
    }

    @Nullable
    String text(String name) {
        return values.getOrDefault(name, "").isEmpty() ? null : values.get(name);
    }

    <T> @Nullable T optional(String name, String label, Function<String, T> parser) {
        String text = text(name);
        return text == null ? null : Fields.named(label, () -> parser.apply(text));
    }

    <T> T required(String name, String label, Function<String, T> parser) {
        return Fields.required(label, optional(name, label, parser));
    }

    @Nullable
    LocalDate day(String name) {
        return optional(name, "The day", text -> {
            try {
                LocalDate day = LocalDate.parse(text);
                Times.checked(name, start(day.plusDays(1)));
                return day;
            } catch (DateTimeException e) {
                throw Rejection.invalid(name, "must be written like 2026-01-31");
            }
        });
    }

    /** The key that the page put in the form. Sending the form twice sends it twice, so money moves once. */
    IdempotencyKey key() {
        return required("key", "The form's key", IdempotencyKey::new);
    }

    static String newKey() {
        return "console:" + UUID.randomUUID();
    }

    Memo memo() {
        return new Memo(text("description"), Metadata.NONE, null);
    }

    static Instant start(LocalDate day) {
        return day.atStartOfDay(ZoneOffset.UTC).toInstant();
    }

    /** Runs an action. If the ledger says no, shows {@code again} with the reason. */
    static String attempt(Model model, HttpServletResponse response, Supplier<String> action, Supplier<String> again) {
        try {
            return action.get();
        } catch (Rejection | RefusedException e) {
            Problem problem = e instanceof Rejection rejection
                    ? Problem.of(rejection)
                    : Problem.of(((RefusedException) e).refusal());
            model.addAttribute("error", problem.detail());
            response.setStatus(problem.status());
            return again.get();
        }
    }

    static String redirect(Caller caller, String path) {
        return "redirect:/ledgers/" + caller.ledger() + path;
    }
}
