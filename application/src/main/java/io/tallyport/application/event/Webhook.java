package io.tallyport.application.event;

import io.tallyport.domain.ledger.LedgerId;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A receiver of a ledger's events, and how far it has got.
 *
 * @param types the event types that it wants, each exact or like {@code transfer.*}; empty for all
 */
public record Webhook(
        LedgerId ledger,
        String id,
        String url,
        List<String> types,
        String secret,
        Instant createdAt,
        Progress progress) {
    /**
     * Delivery so far.
     *
     * @param failures in a row
     * @param dueAt the end of the backoff, or of the lease of the node that is delivering
     */
    public record Progress(
            long deliveredThrough,
            int failures,
            Instant dueAt,
            @Nullable String lastError) {}

    boolean wants(String type) {
        return types.isEmpty()
                || types.stream()
                        .anyMatch(wanted -> wanted.endsWith("*")
                                ? type.startsWith(wanted.substring(0, wanted.length() - 1))
                                : type.equals(wanted));
    }

    @Override
    public String toString() {
        return id;
    }
}
