package io.tallyport.application.imports;

import io.tallyport.domain.input.Coded;
import io.tallyport.domain.ledger.LedgerId;
import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * One run over a file. Each row is counted once: as posted, as replayed from an earlier run, or as refused. The lines of
 * one journal entry are one row.
 *
 * @param skipped lines that the options left out, which are not among the rows
 */
public record Import(
        LedgerId ledger,
        String id,
        Kind kind,
        Status status,
        long rows,
        long posted,
        long replayed,
        long refused,
        Instant startedAt,
        Instant updatedAt,
        long skipped,
        @Nullable Source source) {

    public Import(
            LedgerId ledger,
            String id,
            Kind kind,
            Status status,
            long rows,
            long posted,
            long replayed,
            long refused,
            Instant startedAt,
            Instant updatedAt) {
        this(ledger, id, kind, status, rows, posted, replayed, refused, startedAt, updatedAt, 0, null);
    }

    /**
     * Which file of transfers an import read, and how. A retry has the source of the import that it retries.
     *
     * @param bytes a hash of the file as it was sent
     * @param cells a hash of its cells, which is the same however it was saved
     * @param reading a hash of its rows as they were understood
     * @param keyPrefix with a row's place, the idempotency key of a row that has none
     */
    public record Source(String bytes, String cells, String reading, String keyPrefix) {
        public Source withKeyPrefix(String prefix) {
            return new Source(bytes, cells, reading, prefix);
        }
    }
    /** A run that has not been heard from for this long died with its node. */
    static final Duration SILENCE = Duration.ofSeconds(15);

    /** What the rows are. */
    public enum Kind implements Coded {
        ACCOUNTS,
        TRANSFERS
    }

    /** An interrupted import is completed by sending its file again. */
    public enum Status implements Coded {
        RUNNING,
        DONE,
        INTERRUPTED
    }

    /** A row that was not posted, and the request that it made, as JSON. */
    public record RefusedRow(long number, String code, String detail, String content) {}

    Import plus(long morePosted, long moreReplayed, long moreRefused) {
        return new Import(
                ledger,
                id,
                kind,
                status,
                rows,
                posted + morePosted,
                replayed + moreReplayed,
                refused + moreRefused,
                startedAt,
                updatedAt,
                skipped,
                source);
    }

    Import with(Status newStatus, Instant now) {
        return new Import(
                ledger, id, kind, newStatus, rows, posted, replayed, refused, startedAt, now, skipped, source);
    }

    Import seenAt(Instant now) {
        return status == Status.RUNNING && updatedAt.plus(SILENCE).isBefore(now)
                ? with(Status.INTERRUPTED, updatedAt)
                : this;
    }
}
