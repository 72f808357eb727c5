package io.tallyport.application.imports;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import io.tallyport.application.boundary.TransactionSpec;
import io.tallyport.application.boundary.Transactions;
import io.tallyport.application.boundary.UnavailableException;
import io.tallyport.application.write.Commands;
import io.tallyport.application.write.Reply;
import io.tallyport.domain.input.Rejection;
import io.tallyport.domain.input.Sha256;
import io.tallyport.domain.input.Times;
import io.tallyport.domain.ledger.IdempotencyKey;
import io.tallyport.domain.ledger.KeyedCommand;
import io.tallyport.domain.ledger.Outcome;
import io.tallyport.domain.ledger.Request;
import java.security.MessageDigest;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.locks.LockSupport;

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
            String keyPrefix = "import:" + (file.kind() == Import.Kind.TRANSFERS ? digest(file) : "") + ":";
            file.forEachChunk(CHUNK, rows -> postChunk(keyPrefix, rows));
            end = Import.Status.DONE;
        } finally {
            // A shutdown interrupts this thread, and the last word must still get a connection.
            Thread.interrupted();
            save(end, List.of());
        }
    }

    /** A row without a key is known by its file and its place, so equal rows differ and a file sent again does not. */
    private String digest(ImportFile file) {
        MessageDigest digest = Sha256.newDigest();
        file.forEachChunk(20 * CHUNK, rows -> {
            rows.forEach(row -> digest.update((row.content() + "\n").getBytes(UTF_8)));
            save(Import.Status.RUNNING, List.of());
        });
        return HexFormat.of().formatHex(digest.digest(), 0, 12);
    }

    private void postChunk(String keyPrefix, List<ImportFile.Row> rows) {
        long done = progress.posted() + progress.replayed() + progress.refused();
        List<Request<?>> requests = new ArrayList<>();
        for (ImportFile.Row row : rows) {
            requests.add(
                    row.command() instanceof KeyedCommand<?> keyed
                            ? Request.of(
                                    actor,
                                    requireNonNullElse(
                                            row.key(), new IdempotencyKey(keyPrefix + (done + requests.size() + 1))),
                                    keyed)
                            : Request.of(actor, row.command()));
        }
        List<Reply<Object>> replies = executeWithPatience(requests);
        List<Import.RefusedRow> refused = new ArrayList<>();
        long replayed = 0;
        for (int i = 0; i < rows.size(); i++) {
            ImportFile.Row row = rows.get(i);
            if (replies.get(i) instanceof Reply.Thrown<?> thrown && thrown.exception() instanceof Rejection rejection) {
                refused.add(new Import.RefusedRow(
                        row.number(),
                        rejection.reason().code(),
                        String.valueOf(rejection.getMessage()),
                        row.content()));
            } else if (replies.get(i).get() instanceof Outcome.Refused<?> outcome) {
                refused.add(new Import.RefusedRow(
                        row.number(),
                        outcome.refusal().code().code(),
                        outcome.refusal().detail(),
                        row.content()));
            } else if (replies.get(i).get().replayed()) {
                replayed++;
            }
        }
        progress = progress.plus(rows.size() - replayed - refused.size(), replayed, refused.size());
        save(Import.Status.RUNNING, refused);
    }

    private List<Reply<Object>> executeWithPatience(List<Request<?>> requests) {
        for (int attempt = 1; ; attempt++) {
            if (Thread.currentThread().isInterrupted()) {
                throw new UnavailableException("The service is stopping.");
            }
            try {
                List<Reply<Object>> replies = commands.executeAll(progress.ledger(), requests);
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
