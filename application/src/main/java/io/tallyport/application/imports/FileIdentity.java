package io.tallyport.application.imports;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tallyport.domain.Internal;
import io.tallyport.domain.input.Json;
import io.tallyport.domain.input.Sha256;
import io.tallyport.domain.ledger.Command;
import io.tallyport.domain.ledger.IdempotencyKey;
import io.tallyport.domain.ledger.LedgerId;
import io.tallyport.domain.transfer.PostTransfer;
import java.security.MessageDigest;
import java.time.Instant;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Works out what a file's rows are known by, from the file and from what the ledger has imported before. */
@Internal
public final class FileIdentity {
    /**
     * What a reader has found out about the file as a whole.
     *
     * @param bytesHash of its bytes, and of which sheet was read
     * @param cellsHash of its cells, however they were saved
     * @param retries the import whose refused rows it is the download of
     * @param again whether the caller means it to post although another reading of it has
     */
    public record Traits(
            Import.Kind kind,
            String bytesHash,
            String cellsHash,
            @Nullable String retries,
            boolean export,
            boolean again) {}

    /** The file as format 1 would have read it. */
    public interface Format1 {
        long rows();

        /** Whether today's options leave its rows as they are written, as format 1 did. */
        boolean isReadPlainly();

        /** One for each choice of options that can read it. This reads the whole file. */
        List<Way> ways();
    }

    /** A prefix of format 1, the first keys under it, and whether its options are today's. */
    public record Way(String prefix, List<IdempotencyKey> keys, boolean asToday) {}

    /**
     * How the file's rows are to be sent.
     *
     * @param source what the import records of its file
     * @param mode of the rows that their file gives no other
     * @param seenBefore whether its rows may have been sent, and so have to be looked up
     * @param again whether it may post although another reading of its source has
     */
    public record Settled(
            String keyPrefix,
            Import.@Nullable Source source,
            ImportFile.Mode mode,
            boolean seenBefore,
            boolean again) {}

    private final RowKeys.Digest rows = new RowKeys.Digest();
    private final MessageDigest instants = Sha256.newDigest();
    private long count;

    /** Takes the rows in order. The form of {@code fields} is stored data. */
    public void add(Command<?> command, Map<String, Object> fields) {
        count++;
        if (command instanceof PostTransfer transfer) {
            rows.add(Json.canonical(fields));
            instants.update((transfer.memo().effectiveAt() + "\n").getBytes(UTF_8));
        }
    }

    /** Rejects a file that has posted under another reading, unless the options say to post it again. */
    public Settled settle(LedgerId ledger, Traits file, Supplier<Optional<Format1>> format1, ImportHistory history) {
        String prefix = rows.prefix();
        if (file.kind() == Import.Kind.ACCOUNTS || count == 0) {
            return new Settled(prefix, null, ImportFile.Mode.PLAIN, false, false);
        }
        if (file.retries() != null) {
            return new Settled(
                    prefix, history.sourceOf(ledger, file.retries()).orElse(null), ImportFile.Mode.PLAIN, true, true);
        }
        Import.Source source = new Import.Source(
                file.bytesHash(),
                file.cellsHash(),
                HexFormat.of().formatHex(instants.digest(prefix.getBytes(UTF_8)), 0, 12),
                prefix);
        boolean export = file.export();
        ImportHistory.Keys keys =
                export ? new ImportHistory.Keys(prefix, false) : history.keys(ledger, source, file.again());
        Settled fresh = new Settled(
                keys.prefix(),
                export ? null : source.withKeyPrefix(keys.prefix()),
                ImportFile.Mode.PLAIN,
                keys.known() || export,
                file.again());
        if (keys.known() && keys.prefix().equals(prefix)) {
            return fresh;
        }
        return format1.get()
                .flatMap(old -> afterFormat1(ledger, old, fresh, history))
                .orElse(fresh);
    }

    /** Empty unless format 1 has imported the file. */
    private Optional<Settled> afterFormat1(LedgerId ledger, Format1 old, Settled fresh, ImportHistory history) {
        long oldRows = old.rows();
        List<Import> imports = history.withoutSource(ledger, oldRows);
        List<Way> ways = imports.isEmpty()
                ? List.of()
                : old.ways().stream()
                        .sorted(Comparator.comparing(way -> !way.asToday()))
                        .toList();
        for (Way way : ways) {
            Import earlier = history.firstUse(ledger, way.keys())
                    .flatMap(used -> during(imports, used))
                    .orElse(null);
            if (earlier == null) {
                continue;
            }
            boolean sameOptions = way.asToday() && old.isReadPlainly();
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
