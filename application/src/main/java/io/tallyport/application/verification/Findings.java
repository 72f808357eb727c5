package io.tallyport.application.verification;

import static java.util.Objects.requireNonNullElse;

import io.tallyport.domain.Internal;
import io.tallyport.domain.input.Json;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Where the checks of a verification report what is wrong. */
@Internal
public abstract class Findings {

    private static final int MAX_SHOWN = 100;

    /** A record that is not what the history makes it. {@code problem} continues a sentence that starts with its name. */
    public abstract void mismatch(String subject, String id, @Nullable Long sequence, String problem);

    /** Names the first field that differs, if any does. */
    public void compare(
            String subject,
            String id,
            @Nullable Long sequence,
            Map<String, Object> stored,
            Map<String, Object> rebuilt) {
        Stream.concat(stored.keySet().stream(), rebuilt.keySet().stream())
                .sorted()
                .filter(field -> !Objects.equals(stored.get(field), rebuilt.get(field)))
                .findFirst()
                .ifPresent(field -> mismatch(
                        subject,
                        id,
                        sequence,
                        "stores " + field + " " + shown(stored.get(field)) + ", where its history gives "
                                + shown(rebuilt.get(field))));
    }

    /** Runs a step that reaches no storage. Changed rows can break any assumption, so whatever it throws is a finding. */
    public <T> Optional<T> reading(String what, @Nullable Long sequence, Supplier<T> step) {
        try {
            return Optional.of(step.get());
        } catch (RuntimeException odd) {
            unreadable(what, sequence, odd);
            return Optional.empty();
        }
    }

    public abstract void unreadable(String what, @Nullable Long sequence, RuntimeException cause);

    private static String shown(@Nullable Object value) {
        return Json.canonical(requireNonNullElse(value, ""))
                .codePoints()
                .limit(MAX_SHOWN)
                .collect(StringBuilder::new, StringBuilder::appendCodePoint, StringBuilder::append)
                .toString();
    }
}
