package io.tallyport.web.console;

import static java.util.Objects.requireNonNull;

import io.tallyport.application.access.PeopleService;
import io.tallyport.domain.Internal;
import io.tallyport.domain.input.Json;
import io.tallyport.domain.label.Labels;
import io.tallyport.domain.ledger.Event;
import io.tallyport.domain.ledger.Fact;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;
import org.springframework.util.StringUtils;

/** Tells events in words, each with who asked. */
@Component
@Internal
public class EventSentences {
    private static final Map<String, String> TERMS = Map.of(
            "name",
            "name",
            "minBalance",
            "lowest balance",
            "maxBalance",
            "highest balance",
            "unlimitedOverdraft",
            "overdraft",
            "metadata",
            "metadata",
            "limits",
            "limits",
            "alertBelow",
            "alert");

    /** One event. */
    public record Happening(
            Instant at, String who, String what, @Nullable String reason) {}

    private final PeopleService people;

    EventSentences(PeopleService people) {
        this.people = people;
    }

    public String name(String actor) {
        return requireNonNull(people.names(List.of(actor)).get(actor));
    }

    /** Newest first, as {@code events} are. */
    public List<Happening> of(List<Event> events) {
        Map<String, String> names = people.names(
                events.stream().map(event -> event.origin().actor()).toList());
        return IntStream.range(0, events.size())
                .mapToObj(i -> {
                    Event event = events.get(i);
                    Fact before = events.stream()
                            .skip(i + 1L)
                            .map(Event::fact)
                            .filter(fact -> fact.type().startsWith("account."))
                            .findFirst()
                            .orElse(null);
                    return new Happening(
                            event.recordedAt(),
                            requireNonNull(names.get(event.origin().actor())),
                            what(event.fact(), before),
                            (String) event.fact().data().get("reason"));
                })
                .toList();
    }

    private static String what(Fact fact, @Nullable Fact before) {
        Map<String, Object> data = fact.data();
        return switch (fact.type()) {
            case "account.opened" -> "Opened the account";
            case "account.updated" -> before == null ? "Changed the account" : change(before.data(), data);
            case Labels.EVENT ->
                labels(
                        Json.child(data, "changed", List.<String>of()),
                        Set.copyOf(Json.child(data, "keys", List.<String>of())));
            case "hold.placed" -> "Placed the hold, of " + data.get("amount") + " " + data.get("asset");
            case "hold.adjusted" -> "Adjusted the hold, to a total of " + data.get("amount") + " " + data.get("asset");
            default -> StringUtils.capitalize(fact.type().replace("hold.", "")) + " the hold";
        };
    }

    private static String change(Map<String, Object> before, Map<String, Object> after) {
        String status = Objects.equals(before.get("status"), after.get("status"))
                ? ""
                : switch (Json.text(after, "status")) {
                    case "frozen" -> "Froze the account. ";
                    case "closed" -> "Closed the account. ";
                    default -> "Unfroze the account. ";
                };
        String terms = TERMS.keySet().stream()
                .sorted()
                .filter(field -> !Objects.equals(before.get(field), after.get(field)))
                .map(TERMS::get)
                .collect(Collectors.joining(", "));
        return (status + (terms.isEmpty() ? "" : "Changed its " + terms)).replaceFirst("\\. $", "");
    }

    private static String labels(List<String> changed, Set<String> kept) {
        return StringUtils.capitalize(changed.stream()
                        .limit(10)
                        .map(key -> (kept.contains(key) ? "set" : "erased") + " the label " + key)
                        .collect(Collectors.joining(", ")))
                + (changed.size() > 10 ? ", and more" : "");
    }
}
