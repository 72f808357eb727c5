package io.tallyport.application.write;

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
    private static final int MAX_RECORDS = 30_000;

    private record Kept(String hash, Map<Key<?>, Stored> records) {}

    /** Least recently written first. */
    private final Map<LedgerId, Kept> ledgers = new LinkedHashMap<>();

    private int size;

    /** The caller owns the records until it puts them back, so a group that fails takes them with it. */
    synchronized Map<Key<?>, Stored> take(Head head) {
        Kept kept = remove(head.ledger());
        return kept != null && kept.hash().equals(head.hash()) ? kept.records() : new HashMap<>();
    }

    synchronized void put(Head head, Map<Key<?>, Stored> records) {
        remove(head.ledger());
        if (records.isEmpty()) {
            return;
        }
        ledgers.put(head.ledger(), new Kept(head.hash(), records));
        size += records.size();
        while (size > MAX_RECORDS) {
            remove(ledgers.keySet().iterator().next());
        }
    }

    private @Nullable Kept remove(LedgerId ledger) {
        Kept kept = ledgers.remove(ledger);
        size -= kept == null ? 0 : kept.records().size();
        return kept;
    }
}
