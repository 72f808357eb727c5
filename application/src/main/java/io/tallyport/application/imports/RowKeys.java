package io.tallyport.application.imports;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tallyport.domain.input.Rejection;
import io.tallyport.domain.input.Sha256;
import io.tallyport.domain.ledger.IdempotencyKey;
import io.tallyport.domain.ledger.LedgerId;
import io.tallyport.domain.ledger.RecordIds;
import java.security.MessageDigest;
import java.time.Instant;
import java.util.HexFormat;
import java.util.Optional;

/**
 * The idempotency keys of imported rows. They are stored data: no form here may change.
 *
 * <p>A refusal uses up its key, so a retry needs another. Each row has one fixed chain of them, and the next is taken
 * only once the one before has been refused. So however many retries there are, and wherever they come from, a row posts
 * at most once.
 */
public final class RowKeys {
    private static final String EXPORT = "export:";
    private static final int HASH_BYTES = 12;

    private RowKeys() {}

    /** A row without a key is known by its file and its place, so equal rows differ and a file sent again does not. */
    public static final class Digest {
        private final MessageDigest digest = Sha256.newDigest();

        public void add(String content) {
            digest.update((content + "\n").getBytes(UTF_8));
        }

        /** Call it once, after the last row. */
        public String prefix() {
            return "import:" + HexFormat.of().formatHex(digest.digest(), 0, HASH_BYTES) + ":";
        }
    }

    /** {@code place} counts from 1. */
    public static IdempotencyKey at(String prefix, long place) {
        return new IdempotencyKey(prefix + place);
    }

    /** Two servers can each have a ledger of one name, and so share ids. The time tells their transfers apart. */
    public static IdempotencyKey ofExported(String transfer, Instant recordedAt) {
        return new IdempotencyKey(EXPORT + transfer + ":" + recordedAt);
    }

    /** The sequence of an exported row's transfer, if its id is one of this ledger's. */
    static Optional<Long> exportedFrom(LedgerId ledger, IdempotencyKey key) {
        try {
            return Optional.of(RecordIds.TRANSFER.parse(ledger, key.value().split(":", 3)[1]));
        } catch (Rejection fromAnotherLedger) {
            return Optional.empty();
        }
    }

    /** The key of a row's first try, or of its retry after so many refusals. */
    static IdempotencyKey after(IdempotencyKey first, int refusals) {
        return refusals == 0
                ? first
                : new IdempotencyKey(
                        "retry:" + HexFormat.of().formatHex(Sha256.of(first.value()), 0, 16) + ":" + refusals);
    }
}
