package io.tallyport.application.imports;

import static java.util.Objects.requireNonNull;

import io.tallyport.application.boundary.ApplicationService;
import io.tallyport.application.boundary.Boundary;
import io.tallyport.application.journal.Journal;
import io.tallyport.application.journal.Outline;
import io.tallyport.application.journal.TransferStore;
import io.tallyport.application.memory.Footprint;
import io.tallyport.application.paging.Scan;
import io.tallyport.domain.input.Rejection;
import io.tallyport.domain.ledger.Event;
import io.tallyport.domain.ledger.IdempotencyKey;
import io.tallyport.domain.ledger.KeyedCommand;
import io.tallyport.domain.ledger.LedgerId;
import io.tallyport.domain.ledger.Origin;
import io.tallyport.domain.ledger.RecordIds;
import io.tallyport.domain.ledger.Request;
import java.time.Clock;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What a ledger has already seen of a file and of its rows. */
@ApplicationService
public class ImportHistory {
    private static final int CONSIDERED = 1000;

    private final ImportStore imports;
    private final TransferStore transfers;
    private final Journal journal;
    private final Clock clock;

    /**
     * The prefix of a file's keys.
     *
     * @param known whether this very reading has been imported
     */
    public record Keys(String prefix, boolean known) {}

    public ImportHistory(ImportStore imports, TransferStore transfers, Journal journal, Clock clock) {
        this.imports = imports;
        this.transfers = transfers;
        this.journal = journal;
        this.clock = clock;
    }

    /** Rejects a file that has posted under another reading, unless that is meant. */
    @Boundary(readOnly = true)
    public Keys keys(LedgerId ledger, Import.Source source, boolean again) {
        EarlierReadings earlier = EarlierReadings.of(imports, ledger, source, clock.instant());
        if (!again) {
            earlier.requireNoOther();
        }
        return earlier.knownPrefix()
                .map(prefix -> new Keys(prefix, true))
                .orElseGet(() -> new Keys(earlier.newPrefix(), false));
    }

    @Boundary(readOnly = true)
    public Optional<Import.Source> sourceOf(LedgerId ledger, String id) {
        return imports.find(ledger, id).map(Import::source);
    }

    /** Imports of so many transfers that did not record their file, as those of format 1 did not. */
    @Boundary(readOnly = true)
    public List<Import> withoutSource(LedgerId ledger, long rows) {
        return imports.withoutSource(ledger, rows, CONSIDERED);
    }

    /** When the first of these keys was used, if any has been. */
    @Boundary(readOnly = true)
    public Optional<Instant> firstUse(LedgerId ledger, List<IdempotencyKey> keys) {
        List<Outline> used = journal.outlinesOfKeys(
                ledger, keys.stream().map(IdempotencyKey::value).toList());
        return journal.load(ledger, used.stream().limit(1).toList()).stream()
                .map(Event::recordedAt)
                .findFirst();
    }

    /** The refusal of a file that {@code earlier} read differently. */
    public static Rejection conflict(Import earlier) {
        return EarlierReadings.conflict(earlier);
    }

    /** Gives each transfer the key of its {@linkplain RowKeys chain} to be sent under, or marks it as posted. */
    @Boundary(readOnly = true)
    public List<ImportFile.Row> settle(LedgerId ledger, List<ImportFile.Row> chunk) {
        List<ImportFile.Row> rows = new ArrayList<>(chunk);
        markOwnExport(ledger, rows);
        Map<Integer, Integer> refusals = new HashMap<>();
        IntStream.range(0, rows.size())
                .filter(i -> rows.get(i).key() != null && rows.get(i).mode() != ImportFile.Mode.POSTED)
                .forEach(i -> refusals.put(i, 0));
        while (!refusals.isEmpty()) {
            Map<Integer, IdempotencyKey> keys = new HashMap<>();
            refusals.forEach((i, count) ->
                    keys.put(i, RowKeys.after(requireNonNull(rows.get(i).key()), count)));
            Map<String, Outline> used = new HashMap<>();
            journal.outlinesOfKeys(
                            ledger,
                            keys.values().stream().map(IdempotencyKey::value).toList())
                    .forEach(outline -> used.put(outline.key(), outline));
            keys.forEach((i, key) -> {
                ImportFile.Row row = rows.get(i);
                Outline earlier = used.get(key.value());
                if (earlier != null && !earlier.isTransfer()) {
                    refusals.merge(i, 1, Integer::sum);
                } else if (earlier != null
                        && row.newKey() != null
                        && earlier.fingerprint() != origin(row).fingerprint()) {
                    rows.set(i, row.as(row.mode(), row.newKey()));
                    refusals.put(i, 0);
                } else {
                    rows.set(i, atEndOfChain(row, key, earlier));
                    refusals.remove(i);
                }
            });
        }
        return rows;
    }

    /** {@code key} is unused, or is that of the transfer {@code posted}. */
    private static ImportFile.Row atEndOfChain(ImportFile.Row row, IdempotencyKey key, @Nullable Outline posted) {
        if (posted == null) {
            return row.mode() == ImportFile.Mode.RETRY ? row.as(row.mode(), key) : row;
        }
        boolean same = row.mode() == ImportFile.Mode.REREAD
                || posted.fingerprint() == origin(row).fingerprint();
        return row.as(same ? ImportFile.Mode.POSTED : row.mode(), key);
    }

    private void markOwnExport(LedgerId ledger, List<ImportFile.Row> rows) {
        List<Long> sequences = rows.stream()
                .filter(row -> row.mode() == ImportFile.Mode.EXPORTED)
                .flatMap(row -> RowKeys.exportedFrom(ledger, requireNonNull(row.key())).stream())
                .toList();
        Set<IdempotencyKey> own = new HashSet<>();
        Scan.inSteps(
                sequences,
                Footprint.ROWS_PER_PAGE / 2,
                step -> transfers
                        .find(ledger, step)
                        .forEach(header -> own.add(RowKeys.ofExported(
                                RecordIds.TRANSFER.format(ledger, header.sequence()), header.recordedAt()))));
        rows.replaceAll(
                row -> row.key() != null && own.contains(row.key()) ? row.as(ImportFile.Mode.POSTED, row.key()) : row);
    }

    /** Of a row that has a key. */
    static Origin origin(ImportFile.Row row) {
        return Request.of(Origin.SYSTEM, requireNonNull(row.key()), (KeyedCommand<?>) row.command())
                .origin();
    }
}
