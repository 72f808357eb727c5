package io.tallyport.files.columns;

import static java.util.Objects.requireNonNullElse;

import io.tallyport.application.memory.Footprint;
import io.tallyport.domain.Internal;
import io.tallyport.domain.input.Metadata;
import io.tallyport.domain.input.Rejection;
import io.tallyport.files.input.Remarks;
import io.tallyport.files.table.Cell;
import io.tallyport.files.value.WrittenAmount;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.StreamReadFeature;
import tools.jackson.core.type.TypeReference;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.json.JsonMapper;

/** One line of a file, by field. A cell that cannot be read is a fault, and reads as absent, so that the rest are still checked. */
@Internal
public final class Cells {
    private static final JsonMapper JSON = JsonMapper.builder()
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
            .build();

    private static final Pattern ROUNDED = Pattern.compile("[0-9]([.,][0-9]+)?E\\+[0-9]{2,3}");

    public final long row;
    private final Map<String, Cell> raw;
    private final Map<String, String> texts = new HashMap<>();
    private final Set<String> faulty = new HashSet<>(0);
    private final Remarks remarks;

    public Cells(long row, Map<String, Cell> raw, Remarks remarks) {
        this.row = row;
        this.raw = raw;
        this.remarks = remarks;
        raw.forEach((field, cell) -> {
            String text = cell.text();
            if (!text.isEmpty()) {
                texts.put(field, text);
            }
        });
    }

    public Cell cell(String field) {
        return raw.getOrDefault(field, Cell.BLANK);
    }

    /** Null for a blank cell. */
    public @Nullable String text(String field) {
        return texts.get(field);
    }

    /** Sets a field to exactly this, spaces and all. */
    void restore(String field, Cell cell) {
        raw.put(field, cell);
        texts.put(field, cell.raw());
    }

    void clear(String field) {
        raw.remove(field);
        texts.remove(field);
    }

    public <T> @Nullable T required(String field, Function<String, T> parser) {
        if (!texts.containsKey(field)) {
            fault(field, "must not be empty");
        }
        return optional(field, parser);
    }

    public <T> @Nullable T optional(String field, Function<String, T> parser) {
        String text = texts.get(field);
        if (text == null || faulty.contains(field)) {
            return null;
        }
        Cell.Kind kind = cell(field).kind();
        try {
            if (kind == Cell.Kind.ERROR) {
                throw Rejection.invalid(field, "is no value. Mend the cell, and save the workbook in a spreadsheet");
            }
            if (kind == Cell.Kind.ROUNDED
                    || ((field.equals("key") || field.equals("journal"))
                            && ROUNDED.matcher(text).matches())) {
                throw Rejection.invalid(
                        field,
                        "is a long number that a spreadsheet has rounded. Take the file from its source again, and keep this column as text");
            }
            return parser.apply(text);
        } catch (Rejection cause) {
            fault(field, cause.problem());
            return null;
        }
    }

    public @Nullable WrittenAmount amount(String field) {
        return optional(field, text -> WrittenAmount.of(cell(field)));
    }

    /** For a rule over the whole line, whose rejection names its own field. */
    public <T> @Nullable T checked(Supplier<T> rule) {
        try {
            return rule.get();
        } catch (Rejection cause) {
            fault(
                    "effectiveAt".equals(cause.field()) ? "date" : requireNonNullElse(cause.field(), "file"),
                    cause.problem());
            return null;
        }
    }

    /** Only a field's first fault is told. */
    public void fault(String field, String problem) {
        if (faulty.add(field)) {
            remarks.fault(row, field, texts.get(field), problem);
        }
    }

    public boolean isFaulty() {
        return !faulty.isEmpty();
    }

    /** From the {@code metadata.KEY} columns, and from a column of JSON objects. */
    public Metadata metadata() {
        Map<String, String> labels = new HashMap<>();
        Metadata whole = optional("metadata", Cells::json);
        if (whole != null) {
            labels.putAll(whole.values());
        }
        for (String field : texts.keySet()) {
            String text = field.startsWith(FieldNames.METADATA) ? optional(field, same -> same) : null;
            if (text != null) {
                labels.put(field.substring(FieldNames.METADATA.length()), text);
            }
        }
        return requireNonNullElse(checked(() -> new Metadata(labels)), Metadata.NONE);
    }

    private static Metadata json(String text) {
        try {
            Map<String, Object> read = JSON.readValue(text, new TypeReference<>() {});
            Map<String, String> values = new HashMap<>();
            requireNonNullElse(read, Map.<String, Object>of()).forEach((key, value) -> {
                if (!(value instanceof String string)) {
                    throw notMetadata();
                }
                values.put(key, string);
            });
            return new Metadata(values);
        } catch (JacksonException e) {
            throw notMetadata();
        }
    }

    private static Rejection notMetadata() {
        return Rejection.invalid("metadata", "must be a JSON object of strings, of at most 8 KiB");
    }

    /** The heap that the line's command, and what is stored of it, can take. */
    public long footprint() {
        return 1500
                + texts.values().stream()
                        .mapToLong(text -> 80 + 4 * Footprint.of(text))
                        .sum();
    }

    /** The same line, whose faults nobody hears of. */
    public Cells quietly() {
        return new Cells(row, new HashMap<>(raw), Remarks.unheard());
    }
}
