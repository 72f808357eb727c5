package io.tallyport.application.imports;

import io.tallyport.domain.ledger.Command;
import io.tallyport.domain.ledger.IdempotencyKey;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A file that has been checked whole, and can be read any number of times. Closing it deletes it. */
public interface ImportFile extends AutoCloseable {
    /**
     * One row.
     *
     * @param number the row as a spreadsheet would number it
     * @param key the row's own idempotency key, if the file gives one
     * @param content what the row says, the same however the file was saved; the rows' contents identify the file
     */
    record Row(long number, Command<?> command, @Nullable IdempotencyKey key, String content) {}

    Import.Kind kind();

    long rows();

    void forEachChunk(int size, Consumer<List<Row>> chunks);

    @Override
    void close();
}
