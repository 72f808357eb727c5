package io.tallyport.application.report;

import static java.util.Objects.requireNonNullElse;

import io.tallyport.domain.input.Json;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The first problems that a verification finds. */
final class Findings {
    private static final int MAX_PROBLEMS = 100;
    private static final int MAX_SHOWN = 100;

    private final List<Verification.Problem> problems = new ArrayList<>();

    void add(Verification.Problem problem) {
        if (problems.size() < MAX_PROBLEMS) {
            problems.add(problem);
        }
    }

    /** A record that is not what the history makes it. {@code problem} continues a sentence that starts with its name. */
    void mismatch(String subject, String id, @Nullable Long sequence, String problem) {
        add(new Verification.Problem(
                Verification.Kind.STATE_MISMATCH,
                sequence,
                null,
                subject.equals("account") ? id : null,
                "The " + subject + " " + id + " " + problem + "."));
    }

    /** Names the first field that differs, if any does. */
    void compare(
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
    <T> Optional<T> reading(String what, @Nullable Long sequence, Supplier<T> step) {
        try {
            return Optional.of(step.get());
        } catch (RuntimeException odd) {
            unreadable(what, sequence, odd);
            return Optional.empty();
        }
    }

    void unreadable(String what, @Nullable Long sequence, RuntimeException cause) {
        add(new Verification.Problem(
                Verification.Kind.UNREADABLE,
                sequence,
                null,
                null,
                what + " holds a value that the ledger never writes: " + cause.getMessage()));
    }

    List<Verification.Problem> list() {
        return List.copyOf(problems);
    }

    private static String shown(@Nullable Object value) {
        return Json.canonical(requireNonNullElse(value, ""))
                .codePoints()
                .limit(MAX_SHOWN)
                .collect(StringBuilder::new, StringBuilder::appendCodePoint, StringBuilder::append)
                .toString();
    }
}
