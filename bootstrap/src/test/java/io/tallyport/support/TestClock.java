package io.tallyport.support;

import static java.util.Objects.requireNonNullElse;

import java.time.Clock;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import org.jspecify.annotations.Nullable;

/** The system's clock, until a test stops it at an instant. */
public final class TestClock extends Clock {
    private volatile @Nullable Instant stopped;

    public void set(@Nullable Instant instant) {
        stopped = instant;
    }

    @Override
    public Instant instant() {
        return requireNonNullElse(stopped, Instant.now());
    }

    @Override
    public ZoneId getZone() {
        return ZoneOffset.UTC;
    }

    @Override
    public Clock withZone(ZoneId zone) {
        throw new UnsupportedOperationException();
    }
}
