package io.tallyport.web.imports;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import io.tallyport.application.imports.Import;
import io.tallyport.application.imports.ImportFile;
import io.tallyport.application.imports.ImportHistory;
import io.tallyport.application.imports.RowKeys;
import io.tallyport.domain.input.Json;
import io.tallyport.domain.input.Sha256;
import io.tallyport.domain.ledger.LedgerId;
import io.tallyport.domain.transfer.PostTransfer;
import java.security.MessageDigest;
import java.time.Instant;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Works out what a file's rows are known by, from the file and from what the ledger has imported before. */
final class FileIdentity {
    /**
     * How the file's rows are to be sent.
     *
     * @param source what the import records of its file
     * @param mode of the rows that their file gives no other
     * @param seenBefore whether its rows may have been sent, and so have to be looked up
     * @param again whether it may post although another reading of its source has
     */
    record Settled(
            String keyPrefix,
            Import.@Nullable Source source,
            ImportFile.Mode mode,
            boolean seenBefore,
            boolean again) {}

    private final RowKeys.Digest rows = new RowKeys.Digest();
    private final MessageDigest instants = Sha256.newDigest();
    private long count;

    /** Takes the rows in order. */
    void add(List<Read> chunk) {
        for (Read read : chunk) {
            count++;
            if (read.command() instanceof PostTransfer transfer) {
                rows.add(Json.canonical(read.fields()));
                instants.update((transfer.memo().effectiveAt() + "\n").getBytes(UTF_8));
            }
        }
    }

    /** Rejects a file that has posted under another reading, unless the options say to post it again. */
    Settled settle(LedgerId ledger, Reading reading, ImportOptions options, String bytesHash, ImportHistory history) {
        String prefix = rows.prefix();
        if (reading.kind == Import.Kind.ACCOUNTS || count == 0) {
            return new Settled(prefix, null, ImportFile.Mode.PLAIN, false, false);
        }
        if (reading.retries().isPresent()) {
            return new Settled(
                    prefix,
                    history.sourceOf(ledger, reading.retries().get()).orElse(null),
                    ImportFile.Mode.PLAIN,
                    true,
                    true);
        }
        Import.Source source = new Import.Source(
                Sha256.hex(bytesHash + reading.table.sheets().stream().limit(1).toList())
                        .substring(0, 32),
                reading.cellsHash,
                HexFormat.of().formatHex(instants.digest(prefix.getBytes(UTF_8)), 0, 12),
                prefix);
        boolean export = reading.columns.form == Columns.Form.EXPORT;
        ImportHistory.Keys keys =
                export ? new ImportHistory.Keys(prefix, false) : history.keys(ledger, source, options.again());
        Settled fresh = new Settled(
                keys.prefix(),
                export ? null : source.withKeyPrefix(keys.prefix()),
                ImportFile.Mode.PLAIN,
                keys.known() || export,
                options.again());
        if (keys.known() && keys.prefix().equals(prefix)) {
            return fresh;
        }
        return Format1Keys.of(reading.table)
                .flatMap(old -> afterFormat1(ledger, old, reading, fresh, history))
                .orElse(fresh);
    }

    /** Empty unless format 1 has imported the file. */
    private Optional<Settled> afterFormat1(
            LedgerId ledger, Format1Keys old, Reading reading, Settled fresh, ImportHistory history) {
        long oldRows = old.rows(reading);
        List<Import> imports = history.withoutSource(ledger, oldRows);
        Conventions conventions = reading.conventions;
        Predicate<Format1Keys.Candidate> isOurWay =
                way -> way.decimalMark() == requireNonNullElse(conventions.decimalMark(), '.')
                        && way.dayFirst() == !Boolean.FALSE.equals(conventions.dayFirst());
        List<Format1Keys.Candidate> ways = imports.isEmpty()
                ? List.of()
                : old.candidates().stream()
                        .sorted(Comparator.comparing(way -> !isOurWay.test(way)))
                        .toList();
        for (Format1Keys.Candidate way : ways) {
            Import earlier = history.firstUse(ledger, way.keys())
                    .flatMap(used -> during(imports, used))
                    .orElse(null);
            if (earlier == null) {
                continue;
            }
            boolean sameOptions = isOurWay.test(way)
                    && reading.columns.mapping.isPlain()
                    && !"ymd".equals(conventions.format().get("dateOrder"));
            // Its rows keep their keys if they are still the same rows, however much better they are read.
            if (way.prefix().equals(fresh.keyPrefix())
                    || (sameOptions && !fresh.again() && !fresh.seenBefore() && oldRows == count)) {
                Import.Source source =
                        fresh.source() == null ? null : fresh.source().withKeyPrefix(way.prefix());
                return Optional.of(new Settled(way.prefix(), source, ImportFile.Mode.REREAD, true, fresh.again()));
            }
            if (fresh.again() || earlier.posted() == 0 || (fresh.seenBefore() && fresh.source() != null)) {
                continue;
            }
            if (sameOptions && earlier.posted() == earlier.rows()) {
                return Optional.of(new Settled(way.prefix(), null, ImportFile.Mode.POSTED, true, false));
            }
            throw ImportHistory.conflict(earlier);
        }
        return Optional.empty();
    }

    /** The last import that had started by then. */
    private static Optional<Import> during(List<Import> newestFirst, Instant instant) {
        return newestFirst.stream()
                .filter(run -> !run.startedAt().isAfter(instant))
                .findFirst()
                .or(() -> Optional.of(newestFirst.get(newestFirst.size() - 1)));
    }
}
