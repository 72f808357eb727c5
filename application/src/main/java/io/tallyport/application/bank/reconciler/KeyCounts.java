package io.tallyport.application.bank.reconciler;

import java.util.Arrays;

/** A count for each of up to a million keys that are known beforehand, in 12 bytes each. */
final class KeyCounts {
    private final long[] keys;
    private final int[] counts;

    /** Every count starts at zero. */
    KeyCounts(long[] sortedKeys) {
        this.keys = sortedKeys;
        this.counts = new int[sortedKeys.length];
    }

    int get(long key) {
        int place = Arrays.binarySearch(keys, key);
        return place < 0 ? 0 : counts[place];
    }

    void add(long key) {
        counts[Arrays.binarySearch(keys, key)]++;
    }

    /** False if there is none left. */
    boolean take(long key) {
        int place = Arrays.binarySearch(keys, key);
        if (place < 0 || counts[place] == 0) {
            return false;
        }
        counts[place]--;
        return true;
    }
}
