package io.tallyport.application.write;

import io.tallyport.application.memory.Budget;
import io.tallyport.domain.ledger.Head;
import io.tallyport.domain.ledger.Key;
import io.tallyport.domain.ledger.LedgerId;
import io.tallyport.domain.ledger.Stored;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Records as this node's last group left them, which spares the next group from reading them again.
 *
 * <p>They are filed under the hash of the head that they belong to. Every change to a ledger changes that hash, so
 * after another node's write, a rollback or a restore, the locked head does not match and nothing is used.
 */
final class RecordCache {
    /** One ledger's records. */
    static final class Records {
        private final Map<Key<?>, Stored> byKey = new HashMap<>();
        private long bytes;

        @Nullable
        Stored get(Key<?> key) {
            return byKey.get(key);
        }

        void replace(Stored record, Shelf<?, Stored> shelf) {
            boolean kept = shelf.isWorthCaching(record);
            Stored old = kept ? byKey.put(record.key(), record) : byKey.remove(record.key());
            bytes += (kept ? shelf.footprint(record) : 0) - (old == null ? 0 : shelf.footprint(old));
        }
    }

    private record Kept(String hash, Records records) {}

    /** Least recently written first. */
    private final Map<LedgerId, Kept> ledgers = new LinkedHashMap<>();

    private long bytes;

    /** The caller owns the records until it puts them back, so a group that fails takes them with it. */
    synchronized Records take(Head head) {
        Kept kept = remove(head.ledger());
        return kept != null && kept.hash().equals(head.hash()) ? kept.records() : new Records();
    }

    /** A ledger that has outgrown the whole cache starts afresh, and pushes out no other. */
    synchronized void put(Head head, Records records) {
        remove(head.ledger());
        if (records.bytes == 0 || records.bytes > Budget.CACHE) {
            return;
        }
        ledgers.put(head.ledger(), new Kept(head.hash(), records));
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
