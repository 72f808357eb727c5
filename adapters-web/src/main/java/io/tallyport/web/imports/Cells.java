package io.tallyport.web.imports;

import static java.util.Objects.requireNonNullElse;

import io.tallyport.domain.input.Json;
import io.tallyport.domain.input.Metadata;
import io.tallyport.domain.input.Rejection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One row of a file, by column. Blank cells are absent. */
record Cells(long row, Map<String, String> values) {
    private static final int QUOTED_CHARACTERS = 60;

    <T> T required(String column, Function<String, T> parser) {
        T value = optional(column, parser);
        if (value == null) {
            throw unreadable(row, column, null, Rejection.invalid(column, "must not be empty"));
        }
        return value;
    }

    <T> @Nullable T optional(String column, Function<String, T> parser) {
        String text = values.get(column);
        try {
            return text == null ? null : parser.apply(text);
        } catch (Rejection cause) {
            throw unreadable(row, column, text, cause);
        }
    }

    /** For a rule over the whole row, whose rejection names its own column. */
    <T> T checked(Supplier<T> rule) {
        try {
            return rule.get();
        } catch (Rejection cause) {
            String column = "effectiveAt".equals(cause.field()) ? "date" : requireNonNullElse(cause.field(), "");
            throw cause.facts().isEmpty() ? unreadable(row, column, values.get(column), cause) : cause;
        }
    }

    Metadata metadata() {
        Map<String, String> labels = new HashMap<>();
        values.forEach((column, text) -> {
            if (column.startsWith(Layout.METADATA)) {
                labels.put(column.substring(Layout.METADATA.length()), text);
            }
        });
        return new Metadata(labels);
    }

    static Rejection unreadable(long row, @Nullable String column, @Nullable String text, Rejection cause) {
        String shown = text == null
                ? ""
                : "\""
                        + text.codePoints()
                                .limit(QUOTED_CHARACTERS)
                                .collect(StringBuilder::new, StringBuilder::appendCodePoint, StringBuilder::append)
                        + "\" ";
        String detail = "Row " + row + (column == null ? "" : ", column " + column) + ": " + shown + cause.problem()
                + ". Nothing was posted.";
        return new Rejection(
                Rejection.Reason.INVALID_REQUEST,
                null,
                detail,
                Json.object(
                        "row",
                        row,
                        "column",
                        column,
                        "errors",
                        List.of(Json.object("field", requireNonNullElse(column, "file"), "detail", cause.problem()))));
    }
}
