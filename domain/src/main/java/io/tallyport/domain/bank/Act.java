package io.tallyport.domain.bank;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** Who did something, and when. */
public record Act(String by, Instant at) {
    public static @Nullable Act stored(@Nullable String by, @Nullable Instant at) {
        return by == null || at == null ? null : new Act(by, at);
    }
}
