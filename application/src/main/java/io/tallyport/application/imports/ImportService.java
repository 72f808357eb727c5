package io.tallyport.application.imports;

import io.tallyport.application.access.Secrets;
import io.tallyport.application.boundary.ApplicationService;
import io.tallyport.application.boundary.Boundary;
import io.tallyport.application.boundary.Isolation;
import io.tallyport.application.boundary.Propagation;
import io.tallyport.application.boundary.TransactionSpec;
import io.tallyport.application.boundary.Transactions;
import io.tallyport.application.ledger.Caller;
import io.tallyport.application.memory.Footprint;
import io.tallyport.application.paging.Page;
import io.tallyport.application.paging.PageRequest;
import io.tallyport.application.paging.Rows;
import io.tallyport.application.write.Commands;
import io.tallyport.domain.input.Rejection;
import io.tallyport.domain.input.Times;
import io.tallyport.domain.ledger.LedgerId;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Optional;

/** Starts imports and reports on them. */
@ApplicationService
public class ImportService {
    private final Commands commands;
    private final ImportStore imports;
    private final ImportThreads threads;
    private final Transactions transactions;
    private final Clock clock;

    public ImportService(
            Commands commands, ImportStore imports, ImportThreads threads, Transactions transactions, Clock clock) {
        this.commands = commands;
        this.imports = imports;
        this.threads = threads;
        this.transactions = transactions;
        this.clock = clock;
    }

    /** Returns at once. If it returns, the import owns the file and closes it. */
    @Boundary(propagation = Propagation.NEVER)
    public Import start(Caller caller, ImportFile file) {
        caller.policy().requireUnattended("start an import");
        Instant now = Times.micros(clock.instant());
        Import started = new Import(
                caller.ledger(),
                Secrets.id("im"),
                file.kind(),
                Import.Status.RUNNING,
                file.rows(),
                0,
                0,
                0,
                now,
                now,
                file.skipped(),
                file.source());
        threads.start(caller.ledger(), () -> {
            transactions.run(TransactionSpec.REQUIRED.withIsolation(Isolation.READ_COMMITTED), scope -> {
                // The file was checked before, but another reading of it may have started since.
                if (started.source() != null && !file.again()) {
                    imports.lock(caller.ledger());
                    EarlierReadings.of(imports, caller.ledger(), started.source(), now)
                            .requireNoOther();
                }
                imports.save(started);
            });
            return () -> {
                try (file) {
                    new ImportRun(commands, imports, transactions, clock, caller.actor(), started).post(file);
                }
            };
        });
        return started;
    }

    @Boundary(readOnly = true)
    public Import get(LedgerId ledger, String id) {
        return require(ledger, id).seenAt(clock.instant());
    }

    @Boundary(readOnly = true)
    public List<Import> latest(LedgerId ledger, int limit) {
        return imports.latest(ledger, limit).stream()
                .map(run -> run.seenAt(clock.instant()))
                .toList();
    }

    @Boundary(readOnly = true)
    public Page<Import.RefusedRow> refused(LedgerId ledger, String id, PageRequest page) {
        require(ledger, id);
        long start = page.position(Long::valueOf, 0L);
        return new Rows<Import.RefusedRow>(
                        (last, count) -> imports.refused(
                                ledger, id, last.map(Import.RefusedRow::number).orElse(start), count),
                        2 * Footprint.LARGEST_ROW,
                        row -> Footprint.RECORD + Footprint.of(row.content()) + Footprint.of(row.detail()))
                .page(page, Import.RefusedRow::number);
    }

    private Import require(LedgerId ledger, String id) {
        return Optional.of(id)
                .filter(Secrets::isId)
                .flatMap(valid -> imports.find(ledger, valid))
                .orElseThrow(() -> Rejection.notFound("import", id));
    }
}
