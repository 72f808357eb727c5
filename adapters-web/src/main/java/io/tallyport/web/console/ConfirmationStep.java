package io.tallyport.web.console;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tallyport.application.ledger.Caller;
import io.tallyport.application.write.DryRuns;
import io.tallyport.domain.Internal;
import io.tallyport.domain.ledger.KeyedCommand;
import io.tallyport.domain.ledger.Outcome;
import io.tallyport.domain.ledger.Refusal;
import io.tallyport.domain.transfer.Leg;
import java.net.URLEncoder;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.ui.Model;
import org.springframework.web.context.request.RequestAttributes;
import org.springframework.web.context.request.RequestContextHolder;

/**
 * The step before money moves: what a dry run says will happen, and a button that sends the same form for real.
 *
 * @param action a path under the ledger's, as is {@code back}
 * @param facts by label
 */
@Internal
public record ConfirmationStep(
        String title, String button, String action, String back, Map<String, String> facts, List<Leg> legs) {
    /** Throws what the ledger would answer, if that is a refusal. A request that would wait is shown as it would run, and the page says so. */
    public static <R> R rehearse(DryRuns dryRuns, Caller caller, KeyedCommand<R> command) {
        Outcome<R> outcome = dryRuns.decide(caller, DryRuns.anyKey(), command);
        if (outcome instanceof Outcome.Refused<R> refused
                && refused.refusal().code() == Refusal.Code.APPROVAL_PENDING) {
            RequestContextHolder.currentRequestAttributes()
                    .setAttribute("waits", true, RequestAttributes.SCOPE_REQUEST);
            return rehearse(
                    dryRuns,
                    new Caller(caller.ledger(), caller.actor(), caller.policy().withoutApproval()),
                    command);
        }
        return outcome.orElseThrow();
    }

    /** From alternating labels and values. One with no value is left out. */
    public static Map<String, String> facts(@Nullable String... labelsAndValues) {
        Map<String, String> facts = new LinkedHashMap<>();
        for (int i = 0; i < labelsAndValues.length; i += 2) {
            if (labelsAndValues[i + 1] != null) {
                facts.put(labelsAndValues[i], labelsAndValues[i + 1]);
            }
        }
        return facts;
    }

    /** The way back has what was typed, so that the form can show it again. */
    public String show(Form form, Model model) {
        Map<String, String> fields = new TreeMap<>(form.values());
        fields.remove("_csrf");
        fields.values().removeIf(String::isEmpty);
        String typed = fields.entrySet().stream()
                .filter(field -> !List.of("key", "reviewed").contains(field.getKey()))
                .map(field ->
                        URLEncoder.encode(field.getKey(), UTF_8) + "=" + URLEncoder.encode(field.getValue(), UTF_8))
                .collect(Collectors.joining("&", "?", ""));
        model.addAttribute("review", this)
                .addAttribute("fields", fields)
                .addAttribute("back", back + (typed.length() < 2000 ? typed : ""));
        return "confirm";
    }
}
