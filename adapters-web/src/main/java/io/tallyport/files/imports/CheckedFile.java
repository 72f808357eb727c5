package io.tallyport.files.imports;

import io.tallyport.application.imports.FileIdentity;
import io.tallyport.application.imports.Import;
import io.tallyport.application.imports.ImportFile;
import io.tallyport.application.imports.ImportHistory;
import io.tallyport.application.imports.RowKeys;
import io.tallyport.domain.Internal;
import io.tallyport.domain.ledger.LedgerId;
import io.tallyport.files.input.Remarks;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A file with no fault, whose rows get their keys as they are read. Closing it deletes it. */
@Internal
public record CheckedFile(
        Path file,
        LedgerId ledger,
        ImportReader reading,
        long rows,
        FileIdentity.Settled identity,
        ImportHistory history)
        implements ImportFile {
    @Override
    public Import.Kind kind() {
        return reading.kind;
    }

    @Override
    public long skipped() {
        return reading.skipped;
    }

    @Override
    public Import.@Nullable Source source() {
        return identity.source();
    }

    @Override
    public boolean again() {
        return identity.again();
    }

    @Override
    public void forEachChunk(int size, Consumer<List<Row>> chunks) {
        AtomicLong place = new AtomicLong();
        reading.inChunks(size, Remarks.unheard(), chunk -> {
            List<Row> keyed = chunk.stream()
                    .map(read -> read.toRow(RowKeys.at(identity.keyPrefix(), place.incrementAndGet()), identity.mode()))
                    .toList();
            chunks.accept(identity.seenBefore() ? history.settle(ledger, keyed) : keyed);
        });
    }

    @Override
    public void close() {
        reading.table.close();
        try {
            Files.deleteIfExists(file);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
