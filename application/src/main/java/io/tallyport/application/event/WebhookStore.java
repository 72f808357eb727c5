package io.tallyport.application.event;

import io.tallyport.application.boundary.StoragePort;
import io.tallyport.application.boundary.Writes;
import io.tallyport.domain.ledger.LedgerId;
import java.time.Instant;
import java.util.List;

/** The {@code webhooks} table. */
@StoragePort
public interface WebhookStore {
    @Writes
    void insert(Webhook webhook);

    /** False if there is no such webhook. */
    @Writes
    boolean delete(LedgerId ledger, String id);

    /** Compare and set: false unless the webhook exists and is still due at exactly {@code expectedDueAt}. */
    @Writes
    boolean advance(LedgerId ledger, String id, Instant expectedDueAt, Webhook.Progress progress);

    /** In order of id. */
    List<Webhook> list(LedgerId ledger);

    /** Over all ledgers, those that are behind their ledger and due by {@code now}, longest due first. */
    List<Webhook> due(Instant now, int limit);
}
