package io.tallyport.jpa;

import io.tallyport.application.event.Webhook;
import io.tallyport.application.event.WebhookStore;
import io.tallyport.domain.ledger.LedgerId;
import java.time.Instant;
import java.util.List;

class JpaWebhookStore implements WebhookStore {
    private final Sessions sessions;

    JpaWebhookStore(Sessions sessions) {
        this.sessions = sessions;
    }

    @Override
    public void insert(Webhook webhook) {
        sessions.insert(List.of(webhook), WebhookEntity::new);
    }

    @Override
    public boolean delete(LedgerId ledger, String id) {
        return sessions.change(
                        "delete from WebhookEntity w where w.pk.ledger = :ledger and w.pk.id = :id",
                        "ledger",
                        ledger.value(),
                        "id",
                        id)
                == 1;
    }

    @Override
    public boolean advance(LedgerId ledger, String id, Instant expectedDueAt, Webhook.Progress progress) {
        String jpql = """
                update WebhookEntity w
                set w.deliveredThrough = :through, w.failures = :failures, w.dueAt = :dueAt, w.lastError = :error
                where w.pk.ledger = :ledger and w.pk.id = :id and w.dueAt = :expected""";
        return sessions.change(
                        jpql,
                        "ledger",
                        ledger.value(),
                        "id",
                        id,
                        "expected",
                        expectedDueAt,
                        "through",
                        progress.deliveredThrough(),
                        "failures",
                        progress.failures(),
                        "dueAt",
                        progress.dueAt(),
                        "error",
                        progress.lastError())
                == 1;
    }

    @Override
    public List<Webhook> list(LedgerId ledger) {
        return sessions.select(
                        WebhookEntity.class,
                        ledger,
                        "from WebhookEntity w where w.pk.ledger = :ledger order by w.pk.id")
                .list(WebhookEntity::toWebhook);
    }

    @Override
    public List<Webhook> due(Instant now, int limit) {
        return sessions.select(WebhookEntity.class, """
                select w from WebhookEntity w join LedgerEntity l on l.id = w.pk.ledger
                where w.dueAt <= :now and w.deliveredThrough < l.sequence order by w.dueAt""")
                .with("now", now)
                .limit(limit)
                .list(WebhookEntity::toWebhook);
    }
}
