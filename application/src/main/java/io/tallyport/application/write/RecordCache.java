package io.tallyport.application.write;

import io.tallyport.application.memory.Budget;
import io.tallyport.domain.ledger.Head;
import io.tallyport.domain.ledger.Key;
import io.tallyport.domain.ledger.LedgerId;
import io.tallyport.domain.ledger.Stored;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Records as this node's last group left them, which spares the next group from reading them again.
 *
 * <p>They are filed under the hash of the head that they belong to. Every change to a ledger changes that hash, so
 * after another node's write, a rollback or a restore, the locked head does not match and nothing is used. A draft
 * files its records as soon as it is decided, so that the next can start from them.
 */
final class RecordCache {
    /**
     * Drafts start after so many groups in a row that a draft would have got right. A wrong one costs a transaction, and
     * an error in PostgreSQL's log, so there must be few where nodes take turns or keys are often sent again.
     */
    private static final int STREAK = 16;

    /** One ledger's records. */
    static final class Records {
        private final Map<Key<?>, Stored> byKey = new HashMap<>();
        private long bytes;
        private long streak;

        @Nullable
        Stored get(Key<?> key) {
            return byKey.get(key);
        }

        void replace(Key<?> key, @Nullable Stored record, Shelf<?, Stored> shelf) {
            Stored kept = record != null && shelf.isWorthCaching(record) ? record : null;
            Stored old = kept != null ? byKey.put(key, kept) : byKey.remove(key);
            bytes += (kept == null ? 0 : shelf.footprint(kept)) - (old == null ? 0 : shelf.footprint(old));
        }

        /** Counts a group, by whether these records were all that it had to know of the history. */
        void count(boolean foreseeable) {
            streak = foreseeable ? streak + 1 : 0;
        }
    }

    private record Kept(Head head, Records records) {}

    /** Least recently written first. */
    private final Map<LedgerId, Kept> ledgers = new LinkedHashMap<>();

    private long bytes;

    /** The head that this node's last group leaves, if the next is likely to find the ledger there. */
    synchronized Optional<Head> expected(LedgerId ledger) {
        return Optional.ofNullable(ledgers.get(ledger))
                .filter(kept -> kept.records().streak >= STREAK)
                .map(Kept::head);
    }

    /** The caller owns the records until it puts them back, so a group that fails takes them with it. */
    synchronized Records take(Head head) {
        Kept kept = remove(head.ledger());
        return kept != null && kept.head().hash().equals(head.hash()) ? kept.records() : new Records();
    }

    /** A ledger that has outgrown the whole cache starts afresh, and pushes out no other. */
    synchronized void put(Head head, Records records) {
        remove(head.ledger());
        if (records.bytes == 0 || records.bytes > Budget.CACHE) {
            return;
        }
        ledgers.put(head.ledger(), new Kept(head, records));
        bytes += records.bytes;
        while (bytes > Budget.CACHE) {
            remove(ledgers.keySet().iterator().next());
        }
    }

    private @Nullable Kept remove(LedgerId ledger) {
        Kept kept = ledgers.remove(ledger);
        bytes -= kept == null ? 0 : kept.records().bytes;
        return kept;
    }
}
