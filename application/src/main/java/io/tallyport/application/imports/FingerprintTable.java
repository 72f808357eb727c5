package io.tallyport.application.imports;

import io.tallyport.domain.input.Sha256;
import java.nio.ByteBuffer;
import java.util.OptionalInt;

/** A number for each of up to a million texts, in 18 bytes each. A text is known by 64 bits of its hash. */
public final class FingerprintTable {
    public static final int BYTES_PER_TEXT = 18;

    private final long[] hashes;
    private final int[] values;

    public FingerprintTable(long texts) {
        int slots = Math.toIntExact(texts * 3 / 2 + 1);
        hashes = new long[slots];
        values = new int[slots];
    }

    public OptionalInt get(String text) {
        int slot = slot(hash(text));
        return hashes[slot] == 0 ? OptionalInt.empty() : OptionalInt.of(values[slot]);
    }

    /** False if the text was there already. */
    public boolean put(String text, int value) {
        long hash = hash(text);
        int slot = slot(hash);
        boolean isNew = hashes[slot] == 0;
        hashes[slot] = hash;
        values[slot] = value;
        return isNew;
    }

    private int slot(long hash) {
        int slot = Math.floorMod(hash >> 1, hashes.length);
        while (hashes[slot] != 0 && hashes[slot] != hash) {
            slot = (slot + 1) % hashes.length;
        }
        return slot;
    }

    /** Never 0, which marks a free slot. */
    private static long hash(String text) {
        return ByteBuffer.wrap(Sha256.of(text)).getLong() | 1;
    }
}
