package io.tallyport.web.imports;

import io.tallyport.domain.input.Coded;
import io.tallyport.files.table.ColumnMapping;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * How a file's columns and rows become fields and transfers. A header is its name in any case, or {@code #3} for the third.
 *
 * @param columns by field, its header; an empty one leaves the field out
 * @param values by field, the text that every row has for it
 * @param only by header, the texts of the rows to keep
 * @param accounts by the name that the file has for it, an account's id
 * @param headerRow null to find it, and 0 if there is none
 */
public record Mapping(
        Map<String, String> columns,
        Map<String, String> values,
        Map<String, List<String>> only,
        Map<String, String> accounts,
        Negative negative,
        @Nullable Integer headerRow,
        @Nullable String sheet) {
    static final Mapping NONE = new Mapping(Map.of(), Map.of(), Map.of(), Map.of(), Negative.REFUSE, null, null);

    /** What an amount below zero means. */
    public enum Negative implements Coded {
        /** It is a fault. */
        REFUSE,
        /** The money goes the other way. */
        SWAP,
        /** The row's from and to already say which way it goes. */
        ABSOLUTE
    }

    ColumnMapping forReading() {
        return new ColumnMapping(
                columns, values, only, accounts, ColumnMapping.Negative.valueOf(negative.name()), headerRow, sheet);
    }
}
