package io.tallyport.web.imports;

import java.util.List;
import java.util.Map;

/**
 * A file as understood.
 *
 * @param preview its first rows
 * @param totals of its transfers, by asset
 * @param unknownAccounts how many rows name an account or asset that does not exist; they are in no total
 * @param format what was detected
 */
public record ImportPreviewBody(
        long rows,
        List<Map<String, Object>> preview,
        Map<String, String> totals,
        long unknownAccounts,
        Map<String, String> format,
        List<String> ignoredColumns) {}
