package io.tallyport.application.access;

import io.tallyport.domain.Internal;
import io.tallyport.domain.input.Rejection;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongSupplier;

/** Holds each key to its policy's requests a second, on this node. A second's worth may come at once. */
@Internal
public final class RateLimits {
    private static final long SECOND = TimeUnit.SECONDS.toNanos(1);

    /** By key, when its requests so far would have ended, had each taken its share of a second. */
    private final Map<String, AtomicLong> busyUntil = new ConcurrentHashMap<>();

    private final LongSupplier nanos;

    public RateLimits(LongSupplier nanos) {
        this.nanos = nanos;
    }

    /** Counts a request, or rejects it. A rejected one does not count. */
    public void admit(Access caller) {
        Long rate = caller.policy().requestsPerSecond();
        if (rate == null) {
            return;
        }
        long now = nanos.getAsLong();
        long share = SECOND / rate;
        long before = busyUntil
                .computeIfAbsent(caller.key().id(), id -> new AtomicLong(now))
                .getAndUpdate(until -> until - now + share > SECOND ? until : now + Math.max(0, until - now) + share);
        if (before - now + share > SECOND) {
            throw new Rejection(
                    Rejection.Reason.RATE_LIMITED,
                    null,
                    "The policy " + caller.policy().id() + " allows " + rate + " requests a second.",
                    Map.of());
        }
    }
}
