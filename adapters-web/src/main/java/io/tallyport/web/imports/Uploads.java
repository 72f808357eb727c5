package io.tallyport.web.imports;

import io.tallyport.application.account.AccountService;
import io.tallyport.application.asset.AssetService;
import io.tallyport.application.imports.Import;
import io.tallyport.application.imports.ImportFile;
import io.tallyport.application.imports.ImportService;
import io.tallyport.application.imports.ImportThreads;
import io.tallyport.application.ledger.Caller;
import io.tallyport.application.memory.Budget;
import io.tallyport.application.memory.Footprint;
import io.tallyport.application.paging.Scan;
import io.tallyport.domain.input.Rejection;
import io.tallyport.web.http.Claim;
import io.tallyport.web.http.Turnstile;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Takes in a CSV body, for the API and the console alike. The file is kept on disk, never in memory. */
@Component
public class Uploads {
    private static final long MAX_BYTES = 200L << 20;
    private static final int BYTES_PER_ROW = 1500;
    private static final int BYTES_PER_CELL = 80;

    private final ImportService imports;
    private final AccountService accounts;
    private final AssetService assets;
    private final Clock clock;
    private final Turnstile turnstile = new Turnstile(ImportThreads.COUNT, Duration.ofSeconds(5), "uploads");

    /** The file as understood, and its import unless this was a dry run. */
    public record Received(
            ImportPreviewBody preview, @Nullable Import started) {}

    Uploads(ImportService imports, AccountService accounts, AssetService assets, Clock clock) {
        this.imports = imports;
        this.accounts = accounts;
        this.assets = assets;
        this.clock = clock;
    }

    public Received receive(Caller caller, Import.Kind kind, ImportOptions options, HttpServletRequest request)
            throws IOException {
        if (request.getContentLengthLong() > MAX_BYTES) {
            throw tooLarge();
        }
        if (String.valueOf(request.getContentType()).startsWith("multipart/")) {
            throw Rejection.invalid(
                    "body", "must be the CSV file itself, not a form. With curl, use --data-binary @FILE");
        }
        return turnstile.pass(caller.ledger().value(), () -> {
            Path file = Files.createTempFile("tallyport-import", ".csv");
            Import started = null;
            try {
                spool(request.getInputStream(), file);
                Claim.of(request).read(Budget.PAGE + ImportThreads.CHUNK_BYTES);
                CsvTable table = new CsvTable(file, Layout.of(kind), options.encoding());
                RowReader reader = new RowReader(kind, Conventions.of(table, options));
                FileCheck check =
                        new FileCheck(caller.ledger(), accounts, assets, reader.conventions(), clock.instant());
                inChunks(table, reader, Scan.PAGE, check::check);
                ImportPreviewBody preview = check.result(table);
                // The import claims its own memory, and must not wait for what this check has finished with.
                Claim.of(request).close();
                started = options.dryRun()
                        ? null
                        : imports.start(caller, new CheckedFile(file, table, reader, kind, preview.rows()));
                return new Received(preview, started);
            } finally {
                if (started == null) {
                    Files.deleteIfExists(file);
                }
            }
        });
    }

    private static void spool(InputStream in, Path file) throws IOException {
        byte[] buffer = new byte[1 << 16];
        long size = 0;

        try (OutputStream out = Files.newOutputStream(file)) {
            for (int count = read(in, buffer); count >= 0; count = read(in, buffer)) {
                size += count;
                if (size > MAX_BYTES) {
                    throw tooLarge();
                }
                out.write(buffer, 0, count);
            }
        }
    }

    private static int read(InputStream in, byte[] buffer) {
        try {
            return in.read(buffer);
        } catch (IOException e) {
            throw Rejection.invalid("file", "did not arrive whole");
        }
    }

    private static Rejection tooLarge() {
        return Rejection.tooLarge("file", "must be at most 200 MiB");
    }

    private static void inChunks(CsvTable table, RowReader reader, int size, Consumer<List<RowReader.Read>> chunks) {
        List<RowReader.Read> chunk = new ArrayList<>();
        AtomicLong bytes = new AtomicLong();
        table.read(cells -> {
            chunk.add(reader.read(cells));
            bytes.addAndGet(BYTES_PER_ROW);
            cells.values().values().forEach(text -> bytes.addAndGet(BYTES_PER_CELL + 4 * Footprint.of(text)));
            if (chunk.size() == size || bytes.get() > ImportThreads.CHUNK_BYTES) {
                chunks.accept(List.copyOf(chunk));
                chunk.clear();
                bytes.set(0);
            }
        });
        if (!chunk.isEmpty()) {
            chunks.accept(chunk);
        }
    }

    private record CheckedFile(Path file, CsvTable table, RowReader reader, Import.Kind kind, long rows)
            implements ImportFile {
        @Override
        public void forEachChunk(int size, Consumer<List<Row>> chunks) {
            inChunks(
                    table,
                    reader,
                    size,
                    chunk -> chunks.accept(
                            chunk.stream().map(RowReader.Read::toRow).toList()));
        }

        @Override
        public void close() {
            try {
                Files.deleteIfExists(file);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }
}
