package io.tallyport.jpa;

import io.tallyport.application.access.ApiKey;
import io.tallyport.application.access.KeyStore;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.springframework.data.domain.Limit;
import org.springframework.data.jpa.repository.JpaRepository;
import org.springframework.data.jpa.repository.Modifying;
import org.springframework.data.jpa.repository.Query;
import org.springframework.stereotype.Repository;

@Repository
class JpaKeyStore implements KeyStore {
    interface Keys extends JpaRepository<ApiKeyEntity, String> {
        Optional<ApiKeyEntity> findByHashAndRevokedAtIsNull(String hash);

        List<ApiKeyEntity> findByIdGreaterThanAndRevokedAtIsNullOrderById(String after, Limit limit);

        @Modifying
        @Query("update ApiKeyEntity k set k.revokedAt = :at where k.id = :id and k.revokedAt is null")
        int revoke(String id, Instant at);
    }

    interface ConsoleSessions extends JpaRepository<SessionEntity, String> {
        Optional<SessionEntity> findByTokenHashAndExpiresAtAfter(String tokenHash, Instant now);

        @Modifying
        @Query("delete from SessionEntity s where s.tokenHash = :tokenHash or s.expiresAt <= :now")
        void remove(String tokenHash, Instant now);
    }

    private final Keys keys;
    private final ConsoleSessions sessions;

    JpaKeyStore(Keys keys, ConsoleSessions sessions) {
        this.keys = keys;
        this.sessions = sessions;
    }

    @Override
    public void insert(ApiKey key, String hash) {
        keys.saveAndFlush(new ApiKeyEntity(key, hash));
    }

    @Override
    public boolean revoke(String id, Instant at) {
        return keys.revoke(id, at) == 1;
    }

    @Override
    public Optional<ApiKey> findByHash(String hash) {
        return keys.findByHashAndRevokedAtIsNull(hash).map(ApiKeyEntity::toKey);
    }

    @Override
    public List<ApiKey> list(String after, int limit) {
        return keys.findByIdGreaterThanAndRevokedAtIsNullOrderById(after, Limit.of(limit)).stream()
                .map(ApiKeyEntity::toKey)
                .toList();
    }

    @Override
    public void insertSession(String tokenHash, String keyHash, Instant expiresAt) {
        sessions.saveAndFlush(new SessionEntity(tokenHash, keyHash, expiresAt));
    }

    @Override
    public void deleteSessions(String tokenHash, Instant now) {
        sessions.remove(tokenHash, now);
    }

    @Override
    public Optional<String> findSession(String tokenHash, Instant now) {
        return sessions.findByTokenHashAndExpiresAtAfter(tokenHash, now).map(session -> session.keyHash);
    }
}
