package io.tallyport.application.imports;

import io.tallyport.domain.ledger.Command;
import io.tallyport.domain.ledger.IdempotencyKey;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A file that has been checked whole, and can be read any number of times. Closing it deletes it. */
public interface ImportFile extends AutoCloseable {
    /**
     * One row.
     *
     * @param number the row as a spreadsheet would number it
     * @param key the row's idempotency key. Without one it is known by the contents of all rows, and its place among them.
     * @param content what the row says, as JSON, the same however the file was saved. It is kept if the row is refused.
     * @param newKey for a retry, the key to post under if {@code key} turns out to belong to another transfer
     * @param furtherLegs for a transfer of several legs, the contents of the others, each under a row number of its own
     */
    record Row(
            long number,
            Command<?> command,
            @Nullable IdempotencyKey key,
            String content,
            Mode mode,
            @Nullable IdempotencyKey newKey,
            Map<Long, String> furtherLegs) {
        public Row(long number, Command<?> command, @Nullable IdempotencyKey key, String content) {
            this(number, command, key, content, Mode.PLAIN, null, Map.of());
        }

        Row as(Mode newMode, IdempotencyKey under) {
            return new Row(number, command, under, content, newMode, null, furtherLegs);
        }
    }

    /** What a row's key may already have been through. */
    enum Mode {
        /** An earlier answer stands, a refusal too. */
        PLAIN,
        /** It was refused, and is to be decided afresh unless it has posted since. */
        RETRY,
        /** An earlier release read it less well, and whatever that posted for it stands. */
        REREAD,
        /** It comes from an export, perhaps of this very ledger. */
        EXPORTED,
        /** It is in the ledger already. */
        POSTED
    }

    Import.Kind kind();

    long rows();

    default long skipped() {
        return 0;
    }

    default Import.@Nullable Source source() {
        return null;
    }

    /** Whether it may post although another reading of its source has. */
    default boolean again() {
        return false;
    }

    void forEachChunk(int size, Consumer<List<Row>> chunks);

    @Override
    void close();
}
