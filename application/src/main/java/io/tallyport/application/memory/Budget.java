package io.tallyport.application.memory;

/**
 * The heap that work may fill with records. It belongs to the JVM, as the heap does. It has three parts, so that
 * requests that wait for the writer cannot starve it, and receivers that hang cannot starve requests.
 */
public final class Budget {
    /** What one page, or one step of a report, loads at most. It always loads one record, whatever that takes. */
    public static final long PAGE = 8 << 20;

    /** What the frameworks, the server's buffers and the garbage collector need for themselves. */
    private static final long RESERVED = 110 << 20;

    private static final long BYTES =
            Math.min(1L << 40, Math.max(64 << 20, Runtime.getRuntime().maxMemory() - RESERVED));

    public static final Shares REQUESTS = part(55);
    public static final Shares WRITER = part(18);
    public static final Shares DELIVERIES = part(12);

    /** For the records that the writer keeps between groups. */
    public static final long CACHE = BYTES * 15 / 100;

    private Budget() {}

    /** One ledger may hold two thirds of a part. */
    private static Shares part(int percent) {
        long bytes = BYTES * percent / 100;
        return Shares.ofBytes(bytes, bytes * 2 / 3);
    }
}
