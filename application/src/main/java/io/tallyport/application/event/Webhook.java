package io.tallyport.application.event;

import io.tallyport.domain.ledger.Event;
import io.tallyport.domain.ledger.LedgerId;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A receiver of a ledger's events, and how far it has got.
 *
 * @param types the event types that it wants, each exact or like {@code transfer.*}; empty for all
 * @param plainIdsThrough the last event whose deliveries are named by its sequence alone; see {@link #deliveryId}
 */
public record Webhook(
        LedgerId ledger,
        String id,
        String url,
        List<String> types,
        String secret,
        Instant createdAt,
        Progress progress,
        long plainIdsThrough) {
    /** The due time of a webhook that is switched off. */
    static final Instant NEVER = Instant.parse("9999-01-01T00:00:00Z");

    public Webhook(
            LedgerId ledger,
            String id,
            String url,
            List<String> types,
            String secret,
            Instant createdAt,
            Progress progress) {
        this(ledger, id, url, types, secret, createdAt, progress, 0);
    }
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

    /** False once its receiver has answered 410 or an admin has switched it off. Its events then wait. */
    public boolean isEnabled() {
        return progress.dueAt().isBefore(NEVER);
    }

    /**
     * The same for every delivery of one event. It has the event's hash, since a restore gives sequences to new events.
     * Events from before an upgrade keep the id that they may already have been sent under.
     */
    public String deliveryId(Event event) {
        return "msg_" + id + "_" + event.sequence()
                + (event.sequence() <= plainIdsThrough ? "" : "_" + event.hash().substring(0, 16));
    }

    boolean wants(String type) {
        return types.isEmpty() || types.stream().anyMatch(wanted -> matches(wanted, type));
    }

    static boolean matches(String wanted, String type) {
        return wanted.endsWith("*") ? type.startsWith(wanted.substring(0, wanted.length() - 1)) : type.equals(wanted);
    }

    @Override
    public String toString() {
        return id;
    }
}
