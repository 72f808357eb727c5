package io.tallyport.application.memory;

/** The unit in which reads are paid for out of the {@link MemoryBudget}. */
public final class Budget {
    /** What one page, or one step of a report, loads at most. It always loads one record, whatever that takes. */
    public static final long PAGE = 8 << 20;

    /** @deprecated Have a {@link MemoryBudget} injected. */
    @Deprecated(since = "1.2")
    public static final Shares REQUESTS = MemoryBudget.ofThisJvm().requests();

    /** @deprecated Have a {@link MemoryBudget} injected. */
    @Deprecated(since = "1.2")
    public static final Shares WRITER = MemoryBudget.ofThisJvm().writer();

    /** @deprecated Have a {@link MemoryBudget} injected. */
    @Deprecated(since = "1.2")
    public static final Shares DELIVERIES = MemoryBudget.ofThisJvm().deliveries();

    /** @deprecated Have a {@link MemoryBudget} injected. */
    @Deprecated(since = "1.2")
    public static final long CACHE = MemoryBudget.ofThisJvm().cacheBytes();

    private Budget() {}
}
