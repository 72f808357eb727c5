package io.tallyport.jpa;

import io.tallyport.application.access.ApiKey;
import io.tallyport.application.access.Role;
import io.tallyport.domain.input.Coded;
import io.tallyport.domain.ledger.LedgerId;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

@Entity
@Table(name = "api_keys")
class ApiKeyEntity {
    @Id
    private String id;

    String hash;
    private String name;
    private String role;
    private @Nullable String ledgerId;
    private Instant createdAt;

    @Nullable
    Instant revokedAt;

    private String @Nullable [] templates;

    ApiKeyEntity() {}

    ApiKeyEntity(ApiKey key, String hash) {
        this.hash = hash;
        id = key.id();
        name = key.name();
        role = key.role().code();
        ledgerId = key.ledger() == null ? null : key.ledger().value();
        createdAt = key.createdAt();
        templates = key.templates().toArray(String[]::new);
    }

    ApiKey toKey() {
        return new ApiKey(
                id,
                name,
                Coded.parse(Role.class, "role", role),
                ledgerId == null ? null : new LedgerId(ledgerId),
                createdAt,
                templates == null ? List.of() : List.of(templates));
    }
}
