package io.tallyport.jpa.event;

import io.tallyport.application.event.Webhook;
import io.tallyport.domain.ledger.LedgerId;
import io.tallyport.jpa.support.NamedKey;
import jakarta.persistence.EmbeddedId;
import jakarta.persistence.Entity;
import jakarta.persistence.NamedQuery;
import jakarta.persistence.Table;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

@Entity
@Table(name = "webhooks")
@NamedQuery(
        name = "WebhookEntity.findByLedger",
        query = "select w from WebhookEntity w where w.pk.ledger = :ledger order by w.pk.id")
@NamedQuery(name = "WebhookEntity.findDue", query = """
        select w from WebhookEntity w join LedgerEntity l on l.id = w.pk.ledger
        where w.dueAt <= :now and w.deliveredThrough < l.sequence order by w.dueAt limit :rows""")
@NamedQuery(
        name = "WebhookEntity.remove",
        query = "delete from WebhookEntity w where w.pk.ledger = :ledger and w.pk.id = :id")
@NamedQuery(name = "WebhookEntity.advance", query = """
        update WebhookEntity w
        set w.deliveredThrough = :through, w.failures = :failures, w.dueAt = :dueAt, w.lastError = :error
        where w.pk.ledger = :ledger and w.pk.id = :id and w.dueAt = :expected""")
class WebhookEntity {
    @EmbeddedId
    private NamedKey pk;

    private String url;
    private String[] types;
    private String secret;
    private Instant createdAt;
    private long deliveredThrough;
    private int failures;
    private Instant dueAt;
    private @Nullable String lastError;
    private long plainIdsThrough;

    WebhookEntity() {}

    WebhookEntity(Webhook webhook) {
        pk = new NamedKey(webhook.ledger(), webhook.id());
        url = webhook.url();
        types = webhook.types().toArray(String[]::new);
        secret = webhook.secret();
        createdAt = webhook.createdAt();
        deliveredThrough = webhook.progress().deliveredThrough();
        failures = webhook.progress().failures();
        dueAt = webhook.progress().dueAt();
        lastError = webhook.progress().lastError();
    }

    Webhook toWebhook() {
        return new Webhook(
                new LedgerId(pk.ledger()),
                pk.id(),
                url,
                List.of(types),
                secret,
                createdAt,
                new Webhook.Progress(deliveredThrough, failures, dueAt, lastError),
                plainIdsThrough);
    }
}
