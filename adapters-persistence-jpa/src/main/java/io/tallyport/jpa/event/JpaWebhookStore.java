package io.tallyport.jpa.event;

import io.tallyport.application.event.Webhook;
import io.tallyport.application.event.WebhookStore;
import io.tallyport.domain.ledger.LedgerId;
import io.tallyport.jpa.support.Repositories;
import io.tallyport.jpa.support.Sessions;
import java.time.Instant;
import java.util.List;

class JpaWebhookStore implements WebhookStore {
    private final Sessions sessions;
    private final WebhookRepository webhooks;

    JpaWebhookStore(Sessions sessions, Repositories repositories) {
        this.sessions = sessions;
        this.webhooks = repositories.of(WebhookRepository.class, WebhookEntity.class);
    }

    @Override
    public void insert(Webhook webhook) {
        sessions.insert(List.of(webhook), WebhookEntity::new);
    }

    @Override
    public boolean delete(LedgerId ledger, String id) {
        return webhooks.remove(ledger.value(), id) == 1;
    }

    @Override
    public boolean advance(LedgerId ledger, String id, Instant expectedDueAt, Webhook.Progress progress) {
        return webhooks.advance(
                        ledger.value(),
                        id,
                        expectedDueAt,
                        progress.deliveredThrough(),
                        progress.failures(),
                        progress.dueAt(),
                        progress.lastError())
                == 1;
    }

    @Override
    public List<Webhook> list(LedgerId ledger) {
        return webhooks.findByLedger(ledger.value()).stream()
                .map(WebhookEntity::toWebhook)
                .toList();
    }

    @Override
    public List<Webhook> due(Instant now, int limit) {
        return webhooks.findDue(now, limit).stream()
                .map(WebhookEntity::toWebhook)
                .toList();
    }
}
