package io.tallyport.web.imports;

import io.tallyport.application.account.AccountService;
import io.tallyport.application.account.ChartService;
import io.tallyport.application.asset.AssetService;
import io.tallyport.application.imports.FileIdentity;
import io.tallyport.application.imports.FingerprintTable;
import io.tallyport.application.imports.Import;
import io.tallyport.application.imports.ImportHistory;
import io.tallyport.application.imports.ImportPreviews;
import io.tallyport.application.imports.ImportService;
import io.tallyport.application.imports.ImportThreads;
import io.tallyport.application.imports.Rehearsal;
import io.tallyport.application.ledger.Caller;
import io.tallyport.application.memory.Budget;
import io.tallyport.application.memory.Footprint;
import io.tallyport.application.paging.Scan;
import io.tallyport.domain.Internal;
import io.tallyport.domain.input.Rejection;
import io.tallyport.domain.input.Sha256;
import io.tallyport.files.columns.FieldNames;
import io.tallyport.files.columns.Tables;
import io.tallyport.files.imports.CheckedFile;
import io.tallyport.files.imports.FileCheck;
import io.tallyport.files.imports.ImportReader;
import io.tallyport.files.input.FileLimits;
import io.tallyport.files.input.Remarks;
import io.tallyport.files.table.Table;
import io.tallyport.web.http.Claim;
import io.tallyport.web.http.Turnstile;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.time.Clock;
import java.time.Duration;
import java.util.HexFormat;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Takes in a file, for the API and the console alike. It is kept on disk, never in memory. */
@Component
public class Uploads {
    private final ImportService imports;
    private final ImportHistory history;
    private final ImportPreviews previews;
    private final AccountService accounts;
    private final AssetService assets;
    private final ChartService chart;
    private final RefusedRowsCsv refusedRows;
    private final Clock clock;
    private final Turnstile turnstile = new Turnstile(ImportThreads.COUNT, Duration.ofSeconds(5), "uploads");

    /** The file as understood, and its import unless this was a dry run. */
    public record Received(
            ImportPreviewBody preview, @Nullable Import started) {}

    /** Writes a file. */
    private interface Content {
        void writeTo(OutputStream out) throws IOException;
    }

    /** Reads a file that has been received. */
    @Internal
    @FunctionalInterface
    public interface FileUse<T> {
        T of(Path file) throws IOException;
    }

    /** Reads one, and is given a hash of its bytes. */
    private interface Use<T> {
        T of(Path file, Table table, String hash);
    }

    Uploads(
            ImportService imports,
            ImportHistory history,
            ImportPreviews previews,
            AccountService accounts,
            AssetService assets,
            ChartService chart,
            RefusedRowsCsv refusedRows,
            Clock clock) {
        this.chart = chart;
        this.imports = imports;
        this.history = history;
        this.previews = previews;
        this.accounts = accounts;
        this.assets = assets;
        this.refusedRows = refusedRows;
        this.clock = clock;
    }

    public Received receive(Caller caller, Import.Kind kind, ImportOptions options, HttpServletRequest request)
            throws IOException {
        return withFile(
                caller,
                options,
                body(request),
                (file, table, hash) ->
                        take(caller, new ImportReader(table, kind, options.forReading(), false), options, file, hash));
    }

    /** Imports the download of an import's refused rows, so that both ways of retrying are one. */
    public Received retry(Caller caller, String id) throws IOException {
        Import.Kind kind = imports.get(caller.ledger(), id).kind();
        ImportOptions options = ImportOptions.of(Map.of());
        return withFile(
                caller,
                options,
                out -> {
                    Claim.current().read(Budget.PAGE);
                    refusedRows.writeForRetry(caller.ledger(), id, out);
                    Claim.current().close();
                },
                (file, table, hash) ->
                        take(caller, new ImportReader(table, kind, options.forReading(), true), options, file, hash));
    }

    public FileColumns columns(Caller caller, Import.Kind kind, ImportOptions options, HttpServletRequest request)
            throws IOException {
        return withFile(
                caller,
                options,
                body(request),
                (file, table, hash) -> FileColumns.of(
                        table, FieldNames.of(kind), options.mapping().forReading()));
    }

    /** For a file that is no import, under the same limits. It is deleted afterwards. */
    @Internal
    public <T> T withBody(Caller caller, HttpServletRequest request, FileUse<T> use) throws IOException {
        Content content = body(request);
        return turnstile.pass(caller.ledger().value(), () -> {
            Path file = Files.createTempFile("tallyport-import", null);
            try {
                try (OutputStream out = Files.newOutputStream(file)) {
                    content.writeTo(out);
                }
                return use.of(file);
            } finally {
                Files.deleteIfExists(file);
            }
        });
    }

    /** The file is deleted afterwards, unless an import has taken it over. */
    private <T> T withFile(Caller caller, ImportOptions options, Content content, Use<T> use) throws IOException {
        return turnstile.pass(caller.ledger().value(), () -> {
            Path file = Files.createTempFile("tallyport-import", null);
            Table table = null;
            T result = null;
            try {
                MessageDigest digest = Sha256.newDigest();
                try (OutputStream out = new DigestOutputStream(Files.newOutputStream(file), digest)) {
                    content.writeTo(out);
                }
                Claim.current().write(0, Budget.PAGE);
                table = Tables.open(file, options.forReading());
                result = use.of(file, table, HexFormat.of().formatHex(digest.digest()));
                return result;
            } finally {
                if (!(result instanceof Received received && received.started() != null)) {
                    Files.deleteIfExists(file);
                    Optional.ofNullable(table).ifPresent(Table::close);
                }
            }
        });
    }

    private Received take(Caller caller, ImportReader reading, ImportOptions options, Path file, String hash) {
        // Each claim is given back before the next is waited for, so that uploads cannot wait for each other.
        Claim claim = Claim.current();
        claim.close();
        claim.read(Budget.PAGE
                + ImportThreads.CHUNK_BYTES
                + Math.min(FileCheck.BYTES + Rehearsal.BYTES, 2 * Footprint.LEG * reading.lineCount)
                + FingerprintTable.BYTES_PER_TEXT * reading.lineCount);
        Remarks remarks = new Remarks();
        FileCheck check = new FileCheck(caller.ledger(), accounts, assets, chart, reading, remarks, clock.instant());
        FileIdentity identity = new FileIdentity();
        reading.inChunks(Scan.PAGE, remarks, chunk -> {
            check.check(chunk);
            chunk.forEach(row -> identity.add(row.command(), row.fields()));
        });
        remarks.requireNoFault();
        CheckedFile checked = new CheckedFile(
                file,
                caller.ledger(),
                reading,
                check.rows,
                reading.settle(identity, caller.ledger(), hash, options.again(), history),
                history);
        Preview preview = new Preview(reading, check, remarks);
        if (options.dryRun()) {
            Rehearsal rehearsal = new Rehearsal(caller.ledger(), check.rows);
            checked.forEachChunk(Scan.PAGE, rows -> preview.add(rows, previews.forecast(rehearsal, rows)));
            return new Received(preview.body(options), null);
        }
        ImportPreviewBody body = preview.body(options);
        claim.close();
        return new Received(body, imports.start(caller, checked));
    }

    private static Content body(HttpServletRequest request) {
        if (request.getContentLengthLong() > FileLimits.MAX_BYTES) {
            throw FileLimits.tooManyBytes();
        }
        if (String.valueOf(request.getContentType()).startsWith("multipart/")) {
            throw Rejection.invalid("body", "must be the file itself, not a form. With curl, use --data-binary @FILE");
        }
        return out -> {
            InputStream in = request.getInputStream();
            byte[] buffer = new byte[1 << 16];
            long size = 0;
            for (int count = read(in, buffer); count >= 0; count = read(in, buffer)) {
                size += count;
                if (size > FileLimits.MAX_BYTES) {
                    throw FileLimits.tooManyBytes();
                }
                out.write(buffer, 0, count);
            }
        };
    }

    private static int read(InputStream in, byte[] buffer) {
        try {
            return in.read(buffer);
        } catch (IOException e) {
            throw Rejection.invalid("file", "did not arrive whole");
        }
    }
}
