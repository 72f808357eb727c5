package io.tallyport.web.imports;

import io.tallyport.application.imports.Import;
import io.tallyport.application.imports.ImportService;
import io.tallyport.application.paging.Page;
import io.tallyport.application.paging.PageRequest;
import io.tallyport.domain.ledger.LedgerId;
import io.tallyport.web.http.ApiJson;
import io.tallyport.web.http.Reports;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.nio.CharBuffer;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** An import's refused rows as a download, in the import's own columns, so they can be mended and sent again. */
@Component
public class RefusedRowsCsv {
    private final ImportService imports;
    private final Reports reports;

    RefusedRowsCsv(ImportService imports, Reports reports) {
        this.imports = imports;
        this.reports = reports;
    }

    public void send(LedgerId ledger, String id, HttpServletResponse response) throws IOException {
        Layout layout = Layout.of(imports.get(ledger, id).kind());
        List<String> columns = Stream.concat(
                        layout.required().stream(),
                        layout.optional().stream().filter(column -> !column.equals("asset")))
                .toList();
        reports.file(response, Reports.CSV, id + "-refused.csv", out -> {
            out.header(Stream.concat(Stream.of("row", "code", "detail"), columns.stream())
                    .toArray());
            String cursor = null;
            do {
                Page<Import.RefusedRow> page =
                        imports.refused(ledger, id, new PageRequest(PageRequest.MAX_LIMIT, cursor));
                for (Import.RefusedRow row : page.data()) {
                    Map<?, ?> fields = ApiJson.MAPPER.readValue(row.content(), Map.class);
                    out.row(Stream.concat(
                                    Stream.of(row.number(), row.code(), row.detail()),
                                    columns.stream().map(column -> cell(column, fields.get(column))))
                            .toArray());
                }
                cursor = page.next();
            } while (cursor != null);
        });
    }

    /** A negative limit is a figure, not text that looks like a formula. */
    private static Object cell(String column, @Nullable Object value) {
        return value == null ? "" : column.endsWith("Balance") ? CharBuffer.wrap(value.toString()) : value;
    }
}
