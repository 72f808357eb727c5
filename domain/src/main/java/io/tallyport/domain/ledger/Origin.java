package io.tallyport.domain.ledger;

import io.tallyport.domain.input.Rejection;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Who caused an event. A request that carried an idempotency key leaves it here, with a fingerprint of what the request
 * meant; the event is then also the stored answer to that request.
 */
public record Origin(String actor, @Nullable IdempotencyKey key, long fingerprint) {
    /** The actor of what the ledger does by itself. */
    public static final String SYSTEM = "system";

    public static Origin of(String actor) {
        return new Origin(actor, null, 0);
    }

    public static Origin of(String actor, @Nullable String key, long fingerprint) {
        return new Origin(actor, key == null ? null : new IdempotencyKey(key), fingerprint);
    }

    public @Nullable String keyOrNull() {
        return key == null ? null : key.value();
    }

    /** Rejects this request unless it means the same as the one that used its key first. */
    public void requireSameRequest(long firstFingerprint) {
        if (fingerprint != firstFingerprint) {
            throw new Rejection(
                    Rejection.Reason.IDEMPOTENCY_KEY_REUSED,
                    null,
                    "This idempotency key was used for a different request. Send that request again, or use a new key.",
                    Map.of());
        }
    }
}
