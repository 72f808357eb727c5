package io.tallyport.jpa.event;

import io.tallyport.jpa.support.NamedKey;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.data.jpa.repository.Modifying;
import org.springframework.data.repository.RepositoryDefinition;

/** Webhooks. Its queries stand on {@link WebhookEntity}. */
@RepositoryDefinition(domainClass = WebhookEntity.class, idClass = NamedKey.class)
interface WebhookRepository {
    List<WebhookEntity> findByLedger(String ledger);

    List<WebhookEntity> findDue(Instant now, int rows);

    @Modifying
    int remove(String ledger, String id);

    @Modifying
    int advance(
            String ledger,
            String id,
            Instant expected,
            long through,
            int failures,
            Instant dueAt,
            @Nullable String error);
}
