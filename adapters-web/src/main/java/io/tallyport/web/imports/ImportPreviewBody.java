package io.tallyport.web.imports;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A file as understood. The forecasts are null except in a dry run, and leave out whether there are funds.
 *
 * @param preview its first rows
 * @param totals of its transfers, by asset
 * @param unknownAccounts how many rows name an account or asset that does not exist; they are in no total
 * @param format what was detected
 * @param skipped how many lines the options leave out
 * @param notPosting the first 100 rows that would be replayed or refused
 */
public record ImportPreviewBody(
        long rows,
        List<Map<String, Object>> preview,
        Map<String, String> totals,
        long unknownAccounts,
        Map<String, String> format,
        List<String> ignoredColumns,
        List<String> warnings,
        long skipped,
        @Nullable Long wouldPost,
        @Nullable Long wouldReplay,
        @Nullable Long wouldRefuse,
        @Nullable List<Map<String, Object>> notPosting) {

    public ImportPreviewBody(
            long rows,
            List<Map<String, Object>> preview,
            Map<String, String> totals,
            long unknownAccounts,
            Map<String, String> format,
            List<String> ignoredColumns) {
        this(rows, preview, totals, unknownAccounts, format, ignoredColumns, List.of(), 0, null, null, null, null);
    }
}
