package io.tallyport.application.imports;

import io.tallyport.domain.input.Coded;
import io.tallyport.domain.ledger.LedgerId;
import java.time.Duration;
import java.time.Instant;

/** One run over a file. Each row is counted once: as posted, as replayed from an earlier run, or as refused. */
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
        Instant updatedAt) {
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
                updatedAt);
    }

    Import with(Status newStatus, Instant now) {
        return new Import(ledger, id, kind, newStatus, rows, posted, replayed, refused, startedAt, now);
    }

    Import seenAt(Instant now) {
        return status == Status.RUNNING && updatedAt.plus(SILENCE).isBefore(now)
                ? with(Status.INTERRUPTED, updatedAt)
                : this;
    }
}
