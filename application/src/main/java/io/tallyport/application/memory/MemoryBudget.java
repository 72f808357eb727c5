package io.tallyport.application.memory;

import io.tallyport.domain.Internal;

/**
 * The heap that work may fill with records. It has parts, so that requests that wait for the writer cannot starve it,
 * and receivers that hang cannot starve requests.
 *
 * @param overdraft the right of one writer on the node to go over its part
 * @param cacheBytes for the records that the writer keeps between groups
 */
@Internal
public record MemoryBudget(Shares requests, Shares writer, Shares deliveries, Shares overdraft, long cacheBytes) {
    /** What the frameworks, the server's buffers and the garbage collector need for themselves. */
    private static final long RESERVED = 110 << 20;

    private static final MemoryBudget OF_THIS_JVM = ofHeap(Runtime.getRuntime().maxMemory());

    /** For whoever wires the application. Everything that runs on one heap must be given the same budget. */
    public static MemoryBudget ofThisJvm() {
        return OF_THIS_JVM;
    }

    static MemoryBudget ofHeap(long heap) {
        long bytes = Math.min(1L << 40, Math.max(64 << 20, heap - RESERVED));
        return new MemoryBudget(
                part(bytes, 55),
                part(bytes, 18),
                part(bytes, 12),
                Shares.ofPlaces(1, 1, "very large commands"),
                bytes * 15 / 100);
    }

    /** One ledger may hold two thirds of a part. */
    private static Shares part(long all, int percent) {
        long bytes = all * percent / 100;
        return Shares.ofBytes(bytes, bytes * 2 / 3);
    }
}
