package io.tallyport.files.imports;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.tallyport.application.imports.FileIdentity;
import io.tallyport.application.imports.Import;
import io.tallyport.application.imports.ImportHistory;
import io.tallyport.application.imports.ImportThreads;
import io.tallyport.domain.Internal;
import io.tallyport.domain.input.Json;
import io.tallyport.domain.input.Sha256;
import io.tallyport.domain.ledger.LedgerId;
import io.tallyport.files.columns.CheckCell;
import io.tallyport.files.columns.Columns;
import io.tallyport.files.columns.Conventions;
import io.tallyport.files.columns.FieldNames;
import io.tallyport.files.columns.HeaderSearch;
import io.tallyport.files.columns.Lines;
import io.tallyport.files.columns.RetryCell;
import io.tallyport.files.input.Remarks;
import io.tallyport.files.table.ReadOptions;
import io.tallyport.files.table.Table;
import java.security.MessageDigest;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A file under one set of options. Making it reads every line once, so a file that is too long is refused before any costlier check. */
@Internal
public final class ImportReader {
    public final Table table;
    final Import.Kind kind;
    public final Columns columns;
    public final Conventions conventions;
    public final long lineCount;
    public final long skipped;
    final String cellsHash;

    /** For a retry, whose rows keep the numbers that they had in their first file. */
    private final boolean keepsRowNumbers;

    /** The import that the first of a download's rows comes from. */
    private @Nullable String retries;

    public ImportReader(Table table, Import.Kind kind, ReadOptions options, boolean keepsRowNumbers) {
        this.table = table;
        this.kind = kind;
        this.keepsRowNumbers = keepsRowNumbers;
        this.columns = new HeaderSearch(table, FieldNames.of(kind), options.mapping()).require();
        this.conventions = new Conventions(
                options,
                columns.header.separator(),
                FieldNames.isUtc(columns.name("date")) ? ZoneOffset.UTC : options.zone());
        MessageDigest digest = Sha256.newDigest();
        Lines lines = new Lines(table, columns, Remarks.unheard());
        lines.read(texts -> digest.update(Json.canonical(texts).getBytes(UTF_8)), cells -> {
            conventions.learn(cells);
            retries = retries == null
                    ? cells.optional("retry", text -> RetryCell.parse(text).importId())
                    : retries;
        });
        this.lineCount = lines.count();
        this.skipped = lines.skipped();
        this.cellsHash = HexFormat.of().formatHex(digest.digest(), 0, 16);
    }

    /** Settles what the rows that {@code identity} has been given are known by. {@code hash} is that of the file's bytes. */
    public FileIdentity.Settled settle(
            FileIdentity identity, LedgerId ledger, String hash, boolean again, ImportHistory history) {
        String ofSheet =
                Sha256.hex(hash + table.sheets().stream().limit(1).toList()).substring(0, 32);
        return identity.settle(
                ledger,
                new FileIdentity.Traits(kind, ofSheet, cellsHash, retries, columns.form == Columns.Form.EXPORT, again),
                () -> Format1Keys.of(this),
                history);
    }

    /** Hands over at most {@code size} rows at a time, and fewer if they are large. Rows with a fault are left out. */
    public void inChunks(int size, Remarks remarks, Consumer<List<ParsedRow>> chunks) {
        Chunks out = new Chunks(size, chunks);
        Lines lines = new Lines(table, columns, remarks);
        if (kind == Import.Kind.ACCOUNTS) {
            AccountReader reader = new AccountReader(conventions);
            lines.read(texts -> {}, cells -> {
                if (columns.form != Columns.Form.ORDINARY) {
                    CheckCell.restore(cells, columns.header.separator() == ',');
                }
                out.add(reader.read(cells));
            });
        } else {
            TransferReader reader = new TransferReader(this, remarks, out::add);
            lines.read(
                    texts -> {},
                    cells -> reader.accept(
                            cells, keepsRowNumbers ? Long.parseLong(requireNonNull(cells.text("row"))) : cells.row));
            reader.finish(lines.total());
        }
        out.flush();
    }

    private static final class Chunks {
        private final int size;
        private final Consumer<List<ParsedRow>> consumer;
        private List<ParsedRow> chunk = new ArrayList<>();
        private long bytes;

        Chunks(int size, Consumer<List<ParsedRow>> consumer) {
            this.size = size;
            this.consumer = consumer;
        }

        void add(@Nullable ParsedRow read) {
            if (read != null) {
                chunk.add(read);
                bytes += read.footprint();
            }
            if (chunk.size() == size || bytes > ImportThreads.CHUNK_BYTES) {
                flush();
            }
        }

        void flush() {
            if (!chunk.isEmpty()) {
                consumer.accept(chunk);
            }
            chunk = new ArrayList<>();
            bytes = 0;
        }
    }
}
