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
import org.jspecify.annotations.Nullable;

/** Posts one file. Its chunks queue with live traffic, one at a time, so neither holds up the other for long. */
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
            file.forEachChunk(CHUNK, rows -> postChunk(file, rows));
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
        long place = progress.posted() + progress.replayed() + progress.refused();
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
        List<Reply<Object>> replies = executeWithPatience(requests);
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

    private List<Reply<Object>> executeWithPatience(List<Request<?>> requests) {
        for (int attempt = 1; ; attempt++) {
            if (Thread.currentThread().isInterrupted()) {
                throw new UnavailableException("The service is stopping.");
            }
            try {
                List<Reply<Object>> replies =
                        requests.isEmpty() ? List.of() : commands.executeAll(progress.ledger(), requests);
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
