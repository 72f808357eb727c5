package io.tallyport.jpa.access;

import io.tallyport.application.access.ApiKey;
import io.tallyport.application.access.Role;
import io.tallyport.domain.input.Coded;
import io.tallyport.domain.ledger.LedgerId;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.NamedQuery;
import jakarta.persistence.Table;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

@Entity
@Table(name = "api_keys")
@NamedQuery(
        name = "ApiKeyEntity.findValidByHash",
        query = "select k from ApiKeyEntity k where k.revokedAt is null and k.hash = :hash")
@NamedQuery(name = "ApiKeyEntity.findValidKeysAfter", query = """
        select k from ApiKeyEntity k where k.revokedAt is null and k.id > :after and k.id <> k.hash
        order by k.id limit :rows""")
@NamedQuery(name = "ApiKeyEntity.findByIds", query = "select k from ApiKeyEntity k where k.id in :ids")
@NamedQuery(
        name = "ApiKeyEntity.revoke",
        query = "update ApiKeyEntity k set k.revokedAt = :at where k.id = :id and k.revokedAt is null")
@NamedQuery(name = "ApiKeyEntity.savePerson", query = """
        insert into ApiKeyEntity (id, hash, name, role, ledgerId, createdAt, policy) values (:id, :id, :name, :role, :ledger, :at, :policy)
        on conflict (id) do update set name = excluded.name, role = excluded.role, ledgerId = excluded.ledgerId, policy = excluded.policy, revokedAt = null""")
@NamedQuery(name = "ApiKeyEntity.touch", query = "update ApiKeyEntity k set k.lastUsedAt = :at where k.id = :id")
@NamedQuery(name = "ApiKeyEntity.findHolder", query = """
        select k from ApiKeyEntity k where k.policy = :policy and k.revokedAt is null and (k.expiresAt is null or k.expiresAt > :now)
            and (k.id <> k.hash or exists (select 1 from SessionEntity s where s.keyHash = k.hash and s.expiresAt > :now))
        order by k.id limit 1""")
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
    private @Nullable String policy;
    private @Nullable Instant expiresAt;
    private @Nullable Instant lastUsedAt;

    ApiKeyEntity() {}

    ApiKeyEntity(ApiKey key, String hash) {
        this.hash = hash;
        id = key.id();
        name = key.name();
        role = key.role().code();
        ledgerId = key.ledger() == null ? null : key.ledger().value();
        createdAt = key.createdAt();
        policy = key.policy();
        expiresAt = key.expiresAt();
        templates = key.templates().toArray(String[]::new);
    }

    ApiKey toKey() {
        return new ApiKey(
                id,
                name,
                Coded.parse(Role.class, "role", role),
                ledgerId == null ? null : new LedgerId(ledgerId),
                createdAt,
                templates == null ? List.of() : List.of(templates),
                policy,
                expiresAt,
                lastUsedAt);
    }
}
