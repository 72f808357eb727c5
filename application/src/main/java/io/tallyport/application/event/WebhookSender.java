package io.tallyport.application.event;

import io.tallyport.application.boundary.Outbound;
import io.tallyport.domain.ledger.Event;
import java.util.Optional;

/** Talks to receivers. */
@Outbound
public interface WebhookSender {
    /** Rejects a URL that events may not be sent to. It may look up the host, and opens no connection. */
    void checkUrl(String url);

    /** Posts one signed event, within a time limit. Returns what went wrong, if anything did. */
    Optional<String> send(Webhook webhook, Event event);
}
