package io.tallyport.web.imports;

import io.tallyport.application.imports.Forecast;
import io.tallyport.application.imports.ImportFile;
import io.tallyport.domain.input.Json;
import io.tallyport.files.columns.Columns;
import io.tallyport.files.imports.FileCheck;
import io.tallyport.files.imports.ImportReader;
import io.tallyport.files.input.Remarks;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Puts together what a file's check and its dry run have found. */
final class Preview {
    private static final int MAX_NOT_POSTING = 100;

    private final ImportReader reading;
    private final FileCheck check;
    private final Remarks remarks;
    private final Map<Forecast.End, Long> counts = new EnumMap<>(Forecast.End.class);
    private final List<Map<String, Object>> notPosting = new ArrayList<>();
    private int forecastRows;

    Preview(ImportReader reading, FileCheck check, Remarks remarks) {
        this.reading = reading;
        this.check = check;
        this.remarks = remarks;
    }

    /** Takes the rows in order. */
    void add(List<ImportFile.Row> rows, List<Forecast> forecasts) {
        for (int i = 0; i < rows.size(); i++) {
            Forecast forecast = forecasts.get(i);
            counts.merge(forecast.end(), 1L, Long::sum);
            boolean listed = forecast.end() != Forecast.End.POST && notPosting.size() < MAX_NOT_POSTING;
            if (listed || forecastRows < check.preview.size()) {
                Map<String, Object> shown = Json.object(
                        "row",
                        rows.get(i).number(),
                        "key",
                        forecast.key(),
                        "outcome",
                        forecast.end(),
                        "code",
                        forecast.code(),
                        "detail",
                        forecast.detail());
                if (listed) {
                    notPosting.add(shown);
                }
                if (forecastRows < check.preview.size()) {
                    check.preview.get(forecastRows).putAll(shown);
                }
            }
            forecastRows++;
        }
    }

    ImportPreviewBody body(ImportOptions options) {
        Columns columns = reading.columns;
        boolean own = columns.form != Columns.Form.ORDINARY;
        List<String> warnings = new ArrayList<>(remarks.warnings());
        if (own && (!options.forReading().mapping().isPlain() || options.decimalMark() != null)) {
            warnings.add("Tallyport wrote this file, so it is read as it was written, and the options are not used.");
        }
        List<String> sheets = reading.table.sheets();
        if (sheets.size() > 1 && options.mapping().sheet() == null) {
            warnings.add("Only the sheet " + sheets.get(0) + " is read. The workbook also has: "
                    + Remarks.list(sheets.subList(1, sheets.size())) + ".");
        }
        if (check.rows == 0 && reading.skipped > 0) {
            warnings.add("The only option leaves out every row.");
        }
        Map<String, String> sums = new TreeMap<>();
        check.totals.forEach((asset, total) -> sums.put(asset, total.toPlainString()));
        Map<String, String> format = reading.conventions.format();
        format.putAll(reading.table.format(columns.header));
        format.put("headerRow", String.valueOf(columns.header.line()));
        Function<Forecast.End, @Nullable Long> count = end -> options.dryRun() ? counts.getOrDefault(end, 0L) : null;
        return new ImportPreviewBody(
                check.rows,
                check.preview,
                sums,
                check.unknown,
                format,
                own
                        ? List.of()
                        : columns.ignored().stream()
                                .map(columns.header.names()::get)
                                .toList(),
                warnings,
                reading.skipped,
                count.apply(Forecast.End.POST),
                count.apply(Forecast.End.REPLAY),
                count.apply(Forecast.End.REFUSE),
                options.dryRun() ? notPosting : null);
    }
}
