package io.tallyport.application.event;

import io.tallyport.application.boundary.Outbound;
import io.tallyport.domain.ledger.Event;
import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Talks to receivers. */
@Outbound
public interface WebhookSender {
    /**
     * Why a receiver did not take an event.
     *
     * @param retryAt when it asks to be tried again, if it says
     * @param gone whether it asks not to be
     */
    record Failure(String error, @Nullable Instant retryAt, boolean gone) {
        public static Failure of(String error) {
            return new Failure(error, null, false);
        }
    }

    /** Rejects a URL that events may not be sent to. It may look up the host, and opens no connection. */
    void checkUrl(String url);

    /** Posts one signed event, within a time limit. Returns what went wrong, if anything did. */
    Optional<String> send(Webhook webhook, Event event);

    /** Like {@link #send}, with what the receiver asked for. */
    default Optional<Failure> deliver(Webhook webhook, Event event) {
        return send(webhook, event).map(Failure::of);
    }
}
