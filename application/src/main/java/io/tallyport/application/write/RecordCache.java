package io.tallyport.application.write;

import io.tallyport.domain.ledger.Head;
import io.tallyport.domain.ledger.Key;
import io.tallyport.domain.ledger.LedgerId;
import io.tallyport.domain.ledger.Stored;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Records as this node's last group left them, which spares the next group from reading them again.
 *
 * <p>They are filed under the hash of the head that they belong to. Every change to a ledger changes that hash, so
 * after another node's write, a rollback or a restore, the locked head does not match and nothing is used.
 */
final class RecordCache {

    /** One ledger's records. Only the holder of its lock changes them, while those who wait for it look. */
    static final class Records {
        /** Nothing falls due before this; null if that is not known. */
        volatile @Nullable Instant nextDue;

        private final Map<Key<?>, Stored> byKey = new ConcurrentHashMap<>();
        private long bytes;

        /** Whether the last group found another head than this node had left, as the next then probably will. */
        private boolean overtaken;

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

    /** The hash is empty while a group has them. */
    private record Kept(String hash, Records records, long bytes) {}

    /** Least recently written first. */
    private final Map<LedgerId, Kept> ledgers = new LinkedHashMap<>();

    private final long capacity;
    private long bytes;

    RecordCache(long capacity) {
        this.capacity = capacity;
    }

    /** What the next group can expect to find, good only for choosing what to ask for before it has the lock. */
    synchronized Records peek(LedgerId ledger) {
        Kept kept = ledgers.get(ledger);
        return kept == null || kept.records().overtaken ? new Records() : kept.records();
    }

    /** The caller owns the records until it puts them back, so a group that fails takes them with it. */
    synchronized Records take(Head head) {
        Kept kept = ledgers.get(head.ledger());
        Records records = kept != null && kept.hash().equals(head.hash()) ? kept.records() : new Records();
        records.overtaken = kept != null && !kept.hash().equals(head.hash());
        ledgers.computeIfPresent(head.ledger(), (ledger, old) -> new Kept("", records, old.bytes()));
        return records;
    }

    /** A ledger that has outgrown the whole cache starts afresh, and pushes out no other. */
    synchronized void put(Head head, Records records) {
        remove(head.ledger());
        if (records.bytes == 0 || records.bytes > capacity) {
            return;
        }
        ledgers.put(head.ledger(), new Kept(head.hash(), records, records.bytes));
        bytes += records.bytes;
        while (bytes > capacity) {
            remove(ledgers.keySet().iterator().next());
        }
    }

    private void remove(LedgerId ledger) {
        Kept kept = ledgers.remove(ledger);
        bytes -= kept == null ? 0 : kept.bytes();
    }
}
