package io.tallyport.application.access;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.tallyport.domain.access.Policy;
import java.time.Instant;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RateLimitsTest {
    private final AtomicLong nanos = new AtomicLong(-5);
    private final RateLimits limits = new RateLimits(nanos::get);

    private int admitted(String key, int tries) {
        Access caller = new Access(
                new ApiKey(key, key, Role.READ, null, Instant.EPOCH), new Policy("p", null, null, null, 10L));
        return (int) IntStream.range(0, tries)
                .filter(i -> catchThrowable(() -> limits.admit(caller)) == null)
                .count();
    }

    @Test
    void eachKeyGetsASecondsWorthAtOnceAndThenItsRate() {
        assertThat(admitted("a", 50)).isEqualTo(10);
        assertThat(admitted("b", 50)).isEqualTo(10);
        nanos.addAndGet(300_000_000);
        assertThat(admitted("a", 50)).isEqualTo(3);
        nanos.addAndGet(60_000_000_000L);
        assertThat(admitted("a", 50)).isEqualTo(10);
    }
}
