package io.tallyport.files.table;

import io.tallyport.domain.Internal;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** How a file's columns and rows become fields and transfers. The API's released {@code Mapping} explains each part. */
@Internal
public record ColumnMapping(
        Map<String, String> columns,
        Map<String, String> values,
        Map<String, List<String>> only,
        Map<String, String> accounts,
        Negative negative,
        @Nullable Integer headerRow,
        @Nullable String sheet) {
    public static final ColumnMapping NONE =
            new ColumnMapping(Map.of(), Map.of(), Map.of(), Map.of(), Negative.REFUSE, null, null);

    /** What an amount below zero means. */
    public enum Negative {
        REFUSE,
        SWAP,
        ABSOLUTE
    }

    /** Whether it changes what a file's rows say. The console names the header row and sheet of every file. */
    public boolean isPlain() {
        return columns.isEmpty()
                && values.isEmpty()
                && only.isEmpty()
                && accounts.isEmpty()
                && negative == Negative.REFUSE;
    }
}
