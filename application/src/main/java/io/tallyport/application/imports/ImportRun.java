package io.tallyport.application.imports;

import io.tallyport.application.boundary.TransactionSpec;
import io.tallyport.application.boundary.Transactions;
import io.tallyport.application.boundary.UnavailableException;
import io.tallyport.application.write.Commands;
import io.tallyport.application.write.Reply;
import io.tallyport.domain.input.Coded;
import io.tallyport.domain.input.Rejection;
import io.tallyport.domain.input.Times;
import io.tallyport.domain.ledger.IdempotencyKey;
import io.tallyport.domain.ledger.KeyedCommand;
import io.tallyport.domain.ledger.Outcome;
import io.tallyport.domain.ledger.Request;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Posts one file. Its chunks queue with live traffic, one at a time, so neither holds up the other for long. The
 * next chunk is read while the last is being posted.
 */
final class ImportRun {
    private static final int CHUNK = 1000;
    private static final int MAX_ATTEMPTS = 10;
    private static final Duration PAUSE = Duration.ofSeconds(1);

    private final Commands commands;
    private final ImportStore imports;
    private final Transactions transactions;
    private final Clock clock;
    private final String actor;
    private Import progress;
    private @Nullable String keyPrefix;
    private long place;
    private @Nullable Chunk posting;

    /** So many rows of the file, those of them that are not in the ledger yet, and the wait for their replies. */
    private record Chunk(
            int size, List<ImportFile.Row> sent, List<Request<?>> requests, Supplier<List<Reply<?>>> replies) {}

    ImportRun(
            Commands commands,
            ImportStore imports,
            Transactions transactions,
            Clock clock,
            String actor,
            Import started) {
        this.commands = commands;
        this.imports = imports;
        this.transactions = transactions;
        this.clock = clock;
        this.actor = actor;
        this.progress = started;
    }

    void post(ImportFile file) {
        Import.Status end = Import.Status.INTERRUPTED;
        try {
            try {
                file.forEachChunk(CHUNK, rows -> postChunk(file, rows));
            } finally {
                count(posting, awaitPosting());
            }
            end = Import.Status.DONE;
        } finally {
            // A shutdown interrupts this thread, and the last word must still get a connection.
            Thread.interrupted();
            save(end, List.of());
        }
    }

    /** For a file that leaves a row without a key. It takes one more reading of the whole file. */
    private IdempotencyKey keyAt(ImportFile file, long place) {
        if (keyPrefix == null) {
            RowKeys.Digest digest = new RowKeys.Digest();
            file.forEachChunk(20 * CHUNK, rows -> {
                rows.forEach(row -> digest.add(row.content()));
                save(Import.Status.RUNNING, List.of());
            });
            keyPrefix = digest.prefix();
        }
        return RowKeys.at(keyPrefix, place);
    }

    private void postChunk(ImportFile file, List<ImportFile.Row> chunk) {
        List<ImportFile.Row> sent = new ArrayList<>();
        List<Request<?>> requests = new ArrayList<>();
        for (ImportFile.Row row : chunk) {
            place++;
            if (row.mode() != ImportFile.Mode.POSTED) {
                sent.add(row);
                requests.add(
                        row.command() instanceof KeyedCommand<?> keyed
                                ? Request.of(actor, row.key() == null ? keyAt(file, place) : row.key(), keyed)
                                : Request.of(actor, row.command()));
            }
        }
        // Each chunk is answered before the next is sent, so rows post in order whatever fails.
        Chunk last = posting;
        List<Reply<?>> replies = awaitPosting();
        try {
            posting = new Chunk(chunk.size(), sent, requests, send(requests));
        } finally {
            count(last, replies);
        }
    }

    private void count(@Nullable Chunk chunk, List<Reply<?>> replies) {
        if (chunk == null) {
            return;
        }
        List<ImportFile.Row> sent = chunk.sent();
        List<Import.RefusedRow> refusals = new ArrayList<>();
        long posted = 0;
        long refused = 0;
        for (int i = 0; i < sent.size(); i++) {
            if (replies.get(i) instanceof Reply.Thrown<?> thrown && thrown.exception() instanceof Rejection rejection) {
                refusals.addAll(refusal(sent.get(i), rejection.reason(), String.valueOf(rejection.getMessage())));
                refused++;
            } else if (replies.get(i).get() instanceof Outcome.Refused<?> outcome) {
                refusals.addAll(refusal(
                        sent.get(i), outcome.refusal().code(), outcome.refusal().detail()));
                refused++;
            } else if (!replies.get(i).get().replayed()) {
                posted++;
            }
        }
        progress = progress.plus(posted, chunk.size() - posted - refused, refused);
        save(Import.Status.RUNNING, refusals);
    }

    private static List<Import.RefusedRow> refusal(ImportFile.Row row, Coded code, String detail) {
        List<Import.RefusedRow> legs =
                new ArrayList<>(List.of(new Import.RefusedRow(row.number(), code.code(), detail, row.content())));
        row.furtherLegs()
                .forEach((number, content) -> legs.add(new Import.RefusedRow(
                        number, code.code(), "Part of the transfer in row " + row.number() + ".", content)));
        return legs;
    }

    private Supplier<List<Reply<?>>> send(List<Request<?>> requests) {
        if (Thread.currentThread().isInterrupted()) {
            throw new UnavailableException("The service is stopping.");
        }
        return requests.isEmpty() ? List::of : commands.send(progress.ledger(), requests);
    }

    /** The replies to the chunk that is being posted, which is sent again while the ledger is busy. */
    private List<Reply<?>> awaitPosting() {
        Chunk chunk = posting;
        posting = null;
        for (int attempt = 1; chunk != null; attempt++) {
            Supplier<List<Reply<?>>> wait = attempt == 1 ? chunk.replies() : send(chunk.requests());
            try {
                List<Reply<?>> replies = wait.get();
                Reply.requireAvailable(replies);
                return replies;
            } catch (UnavailableException busy) {
                if (attempt == MAX_ATTEMPTS) {
                    throw busy;
                }
                LockSupport.parkNanos(PAUSE.toNanos());
                save(Import.Status.RUNNING, List.of());
            }
        }
        return List.of();
    }

    private void save(Import.Status status, List<Import.RefusedRow> refused) {
        progress = progress.with(status, Times.micros(clock.instant()));
        transactions.run(TransactionSpec.REQUIRED, scope -> {
            imports.save(progress);
            if (!refused.isEmpty()) {
                imports.appendRefused(progress.ledger(), progress.id(), refused);
            }
        });
    }
}
