package io.tallyport.files.input;

import static java.util.Objects.requireNonNullElse;

import io.tallyport.domain.Internal;
import io.tallyport.domain.input.Json;
import io.tallyport.domain.input.Rejection;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What one reading of a file finds: faults, which refuse it, and warnings of what is doubtful. */
@Internal
public final class Remarks {
    private static final int MAX_LISTED = 100;
    private static final int QUOTED_CHARACTERS = 60;

    private record Fault(long row, @Nullable String column, String shown, String problem) {}

    private final List<Fault> faults = new ArrayList<>();
    private final Map<String, String> warnings = new LinkedHashMap<>();
    private final Map<String, Long> repeats = new HashMap<>();
    private final boolean listening;
    private long faultCount;

    public Remarks() {
        this(true);
    }

    private Remarks(boolean listening) {
        this.listening = listening;
    }

    /** For the readings before and after the one that checks. */
    public static Remarks unheard() {
        return new Remarks(false);
    }

    public boolean isHeard() {
        return listening;
    }

    /** {@code problem} continues a sentence that starts with the cell's text. */
    public void fault(long row, @Nullable String column, @Nullable String text, String problem) {
        faultCount++;
        if (listening) {
            faults.add(new Fault(row, column, text == null ? "" : quote(text) + " ", problem));
        }
    }

    public long faultCount() {
        return faultCount;
    }

    /** Whether reading on would add nothing to the list. */
    public boolean isFull() {
        return faults.size() >= MAX_LISTED;
    }

    /** Only the first warning of a kind is spelled out, and the rest are counted. */
    public void warn(String kind, Supplier<String> text) {
        if (listening && (warnings.size() < MAX_LISTED || warnings.containsKey(kind))) {
            warnings.computeIfAbsent(kind, first -> text.get());
            repeats.merge(kind, 1L, Long::sum);
        }
    }

    public List<String> warnings() {
        return warnings.entrySet().stream()
                .map(warning -> {
                    long more = repeats.getOrDefault(warning.getKey(), 1L) - 1;
                    return warning.getValue()
                            + (more == 0
                                    ? ""
                                    : " The same goes for " + more + (more == 1 ? " more row." : " more rows."));
                })
                .toList();
    }

    public void requireNoFault() {
        if (faults.isEmpty()) {
            return;
        }
        List<Fault> listed = faults.stream()
                .sorted(Comparator.comparingLong(Fault::row))
                .limit(MAX_LISTED)
                .toList();
        Fault first = listed.get(0);
        String others = listed.size() == 1
                ? ""
                : " " + (isFull() ? "The first " : "All ") + listed.size() + " faults are listed.";
        throw new Rejection(
                Rejection.Reason.INVALID_REQUEST,
                null,
                "Row " + first.row() + (first.column() == null ? "" : ", column " + first.column()) + ": "
                        + first.shown() + first.problem() + "." + others + " Nothing was posted.",
                Json.object(
                        "row",
                        first.row(),
                        "column",
                        first.column(),
                        "errors",
                        listed.stream()
                                .map(fault -> Json.object(
                                        "field",
                                        requireNonNullElse(fault.column(), "file"),
                                        "row",
                                        fault.row(),
                                        "column",
                                        fault.column(),
                                        "detail",
                                        fault.shown() + fault.problem()))
                                .toList()));
    }

    public static String quote(String text) {
        return "\"" + shorten(text) + "\"";
    }

    public static String shorten(String text) {
        return text.codePoints()
                .limit(QUOTED_CHARACTERS)
                .collect(StringBuilder::new, StringBuilder::appendCodePoint, StringBuilder::append)
                .toString();
    }

    public static String list(List<String> names) {
        return names.stream()
                .filter(name -> !name.isEmpty())
                .limit(MAX_LISTED)
                .map(Remarks::shorten)
                .collect(Collectors.joining(", "));
    }
}
