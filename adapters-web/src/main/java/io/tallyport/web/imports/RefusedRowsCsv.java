package io.tallyport.web.imports;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tallyport.application.imports.Import;
import io.tallyport.application.imports.ImportService;
import io.tallyport.application.paging.Page;
import io.tallyport.application.paging.PageRequest;
import io.tallyport.domain.input.Json;
import io.tallyport.domain.input.Rejection;
import io.tallyport.domain.ledger.IdempotencyKey;
import io.tallyport.domain.ledger.LedgerId;
import io.tallyport.files.columns.CheckCell;
import io.tallyport.files.columns.Columns;
import io.tallyport.files.columns.FieldNames;
import io.tallyport.files.columns.RetryCell;
import io.tallyport.web.http.ApiJson;
import io.tallyport.web.http.Reports;
import io.tallyport.web.http.TextOut;
import jakarta.servlet.http.HttpServletResponse;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.CharBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;
import tools.jackson.core.type.TypeReference;

/** An import's refused rows as a file that can be mended and sent again. A transfer takes a line for each leg. */
@Component
public class RefusedRowsCsv {
    private static final List<String> TRANSFER_COLUMNS =
            List.of("from", "to", "amount", "key", "date", "description", "asset", "metadata", "retry");
    private static final List<String> ACCOUNT_COLUMNS =
            List.of("id", "asset", "name", "minBalance", "maxBalance", "unlimitedOverdraft", "metadata");

    private final ImportService imports;
    private final Reports reports;

    RefusedRowsCsv(ImportService imports, Reports reports) {
        this.imports = imports;
        this.reports = reports;
    }

    public void send(LedgerId ledger, String id, HttpServletResponse response) throws IOException {
        Import run = imports.get(ledger, id);
        reports.file(response, Reports.CSV, id + "-refused.csv", out -> write(run, out, false));
    }

    void writeForRetry(LedgerId ledger, String id, OutputStream file) throws IOException {
        Writer writer = new BufferedWriter(new OutputStreamWriter(file, UTF_8), 1 << 16);
        write(imports.get(ledger, id), new TextOut(writer), true);
        writer.flush();
    }

    private void write(Import run, TextOut out, boolean forRetry) {
        boolean transfers = run.kind() == Import.Kind.TRANSFERS;
        List<String> columns = transfers ? TRANSFER_COLUMNS : ACCOUNT_COLUMNS;
        out.header(Stream.of(Columns.Form.REFUSED_ROWS.names, columns, List.of(CheckCell.COLUMN))
                .flatMap(List::stream)
                .toArray());
        String cursor = null;
        do {
            Page<Import.RefusedRow> page =
                    imports.refused(run.ledger(), run.id(), new PageRequest(PageRequest.MAX_LIMIT, cursor));
            for (Import.RefusedRow row : page.data()) {
                Map<String, Object> fields = ApiJson.MAPPER.readValue(row.content(), new TypeReference<>() {});
                if (forRetry && transfers && !fields.containsKey("rowKey")) {
                    throw Rejection.invalid(
                            "import",
                            "did not record the key of row " + row.number()
                                    + ". Send its file again, which posts nothing twice, and retry that import");
                }
                out.row(line(run, row, fields, columns));
            }
            cursor = page.next();
        } while (cursor != null);
    }

    private static @Nullable Object[] line(
            Import run, Import.RefusedRow row, Map<String, Object> fields, List<String> columns) {
        fields.computeIfPresent("metadata", (name, labels) -> Json.canonical(labels));
        fields.putAll(Json.object("date", fields.get("effectiveAt")));
        if (fields.get("rowKey") instanceof String key) {
            fields.put(
                    "retry",
                    new RetryCell(
                            run.id(),
                            ((Number) fields.getOrDefault("firstRow", row.number())).longValue(),
                            new IdempotencyKey(key)));
        }
        CheckCell check = new CheckCell()
                .legs(((Number) fields.getOrDefault("legs", 1)).intValue())
                .exact("date", fields.get("effectiveAt"));
        List<@Nullable Object> cells = new ArrayList<>(List.of(row.number(), row.code(), row.detail()));
        for (String column : columns) {
            Object value = fields.get(column);
            if (FieldNames.MONEY.contains(column)) {
                check.exact(column, value);
            } else if (value instanceof String && !column.equals("date")) {
                check.text(column, value);
            }
            // A negative limit is a figure, not text that looks like a formula.
            cells.add(value != null && FieldNames.MONEY.contains(column) ? CharBuffer.wrap(value.toString()) : value);
        }
        cells.add(check);
        return cells.toArray();
    }
}
