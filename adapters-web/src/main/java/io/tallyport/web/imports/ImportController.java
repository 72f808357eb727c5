package io.tallyport.web.imports;

import com.fasterxml.jackson.annotation.JsonAnyGetter;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import io.tallyport.application.imports.Import;
import io.tallyport.application.imports.ImportService;
import io.tallyport.application.ledger.Caller;
import io.tallyport.domain.access.Resource;
import io.tallyport.web.http.ApiJson;
import io.tallyport.web.http.Loads;
import io.tallyport.web.http.Reports;
import io.tallyport.web.http.Scoped;
import io.tallyport.web.http.Streams;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;
import tools.jackson.databind.JsonNode;

@RestController
@RequestMapping("/v1/ledgers/{ledger}/imports")
@Tag(name = "Imports")
@Scoped(Resource.IMPORTS)
class ImportController {
    record ImportBody(
            String id,
            Import.Kind kind,
            Import.Status status,
            long rows,
            long posted,
            long replayed,
            long refused,

            long skipped,

            Instant startedAt) {
        static ImportBody of(Import run) {
            return new ImportBody(
                    run.id(),
                    run.kind(),
                    run.status(),
                    run.rows(),
                    run.posted(),
                    run.replayed(),
                    run.refused(),
                    run.skipped(),
                    run.startedAt());
        }
    }

    /** A new import, with the file as understood. It fits the schema of either answer. */
    record StartedBody(@JsonAnyGetter Map<String, JsonNode> fields) {
        static StartedBody of(ImportPreviewBody preview, ImportBody run) {
            Map<String, JsonNode> fields = new LinkedHashMap<>();
            Stream.of(run, preview)
                    .forEach(part -> ApiJson.MAPPER.valueToTree(part).forEachEntry(fields::putIfAbsent));
            return new StartedBody(fields);
        }
    }

    private final Uploads uploads;
    private final ImportService imports;
    private final RefusedRowsCsv refusedRows;

    ImportController(Uploads uploads, ImportService imports, RefusedRowsCsv refusedRows) {
        this.uploads = uploads;
        this.imports = imports;
        this.refusedRows = refusedRows;
    }

    @PostMapping("/accounts")
    @ResponseStatus(HttpStatus.ACCEPTED)
    @Operation(summary = "Open accounts from a CSV file or a workbook")
    @Streams(json = ImportBody.class)
    @Loads(Loads.LATER)
    ResponseEntity<Object> importAccounts(Caller caller, ImportOptions options, HttpServletRequest request)
            throws IOException {
        return answer(uploads.receive(caller, Import.Kind.ACCOUNTS, options, request));
    }

    @PostMapping("/transfers")
    @ResponseStatus(HttpStatus.ACCEPTED)
    @Operation(summary = "Post transfers from a CSV file or a workbook")
    @Streams(json = ImportBody.class)
    @Loads(Loads.LATER)
    ResponseEntity<Object> importTransfers(Caller caller, ImportOptions options, HttpServletRequest request)
            throws IOException {
        return answer(uploads.receive(caller, Import.Kind.TRANSFERS, options, request));
    }

    @PostMapping("/{id}/retries")
    @ResponseStatus(HttpStatus.ACCEPTED)
    @Operation(summary = "Try an import's refused rows again, as a new import. No row posts twice.")
    @Streams(json = ImportBody.class)
    @Loads(Loads.LATER)
    ResponseEntity<Object> retryImport(Caller caller, @PathVariable String id) throws IOException {
        return answer(uploads.retry(caller, id));
    }

    private static ResponseEntity<Object> answer(Uploads.Received received) {
        return received.started() == null
                ? ResponseEntity.ok(received.preview())
                : ResponseEntity.accepted().body(StartedBody.of(received.preview(), ImportBody.of(received.started())));
    }

    @GetMapping("/{id}")
    @Operation(summary = "Read an import's progress")
    @Loads(Loads.ONE_ROW)
    ImportBody getImport(Caller caller, @PathVariable String id) {
        return ImportBody.of(imports.get(caller.ledger(), id));
    }

    @GetMapping("/{id}/refused")
    @Operation(summary = "Download an import's refused rows, with their reasons")
    @Streams(text = Reports.CSV)
    @Loads(Loads.LATER)
    void getRefusedRows(Caller caller, @PathVariable String id, HttpServletResponse response) throws IOException {
        refusedRows.send(caller.ledger(), id, response);
    }
}
