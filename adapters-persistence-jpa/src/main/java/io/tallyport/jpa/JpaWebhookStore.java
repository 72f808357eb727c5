package io.tallyport.jpa;

import io.tallyport.application.event.Webhook;
import io.tallyport.application.event.WebhookStore;
import io.tallyport.domain.ledger.LedgerId;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.data.domain.Limit;
import org.springframework.data.jpa.repository.JpaRepository;
import org.springframework.data.jpa.repository.Modifying;
import org.springframework.data.jpa.repository.Query;
import org.springframework.stereotype.Repository;

@Repository
class JpaWebhookStore implements WebhookStore {
    interface Webhooks extends JpaRepository<WebhookEntity, NamedKey> {
        List<WebhookEntity> findByPkLedgerOrderByPkId(String ledger);

        @Query("""
                select w from WebhookEntity w join LedgerEntity l on l.id = w.pk.ledger
                where w.dueAt <= :now and w.deliveredThrough < l.sequence order by w.dueAt""")
        List<WebhookEntity> findDue(Instant now, Limit limit);

        @Modifying(flushAutomatically = true, clearAutomatically = true)
        @Query("""
                update WebhookEntity w
                set w.deliveredThrough = :through, w.failures = :failures, w.dueAt = :dueAt, w.lastError = :error
                where w.pk.ledger = :ledger and w.pk.id = :id and w.dueAt = :expected""")
        int advance(
                String ledger,
                String id,
                Instant expected,
                long through,
                int failures,
                Instant dueAt,
                @Nullable String error);

        @Modifying
        @Query("delete from WebhookEntity w where w.pk.ledger = :ledger and w.pk.id = :id")
        int remove(String ledger, String id);
    }

    private final Webhooks webhooks;

    JpaWebhookStore(Webhooks webhooks) {
        this.webhooks = webhooks;
    }

    @Override
    public void insert(Webhook webhook) {
        webhooks.saveAndFlush(new WebhookEntity(webhook));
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
        return webhooks.findByPkLedgerOrderByPkId(ledger.value()).stream()
                .map(WebhookEntity::toWebhook)
                .toList();
    }

    @Override
    public List<Webhook> due(Instant now, int limit) {
        return webhooks.findDue(now, Limit.of(limit)).stream()
                .map(WebhookEntity::toWebhook)
                .toList();
    }
}
