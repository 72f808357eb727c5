package io.tallyport.jpa;

import io.tallyport.application.access.ApiKey;
import io.tallyport.application.access.KeyStore;
import java.time.Instant;
import java.util.List;
import java.util.Optional;

class JpaKeyStore implements KeyStore {
    private static final String VALID = "from ApiKeyEntity k where k.revokedAt is null and ";

    private final Sessions sessions;

    JpaKeyStore(Sessions sessions) {
        this.sessions = sessions;
    }

    @Override
    public void insert(ApiKey key, String hash) {
        sessions.insert(List.of(key), issued -> new ApiKeyEntity(issued, hash));
    }

    @Override
    public boolean revoke(String id, Instant at) {
        return sessions.change(
                        "update ApiKeyEntity k set k.revokedAt = :at where k.id = :id and k.revokedAt is null",
                        "id",
                        id,
                        "at",
                        at)
                == 1;
    }

    @Override
    public Optional<ApiKey> findByHash(String hash) {
        return sessions.select(ApiKeyEntity.class, VALID + "k.hash = :hash")
                .with("hash", hash)
                .first()
                .map(ApiKeyEntity::toKey);
    }

    @Override
    public List<ApiKey> list(String after, int limit) {
        return sessions.select(ApiKeyEntity.class, VALID + "k.id > :after and k.id <> k.hash order by k.id")
                .with("after", after)
                .limit(limit)
                .list(ApiKeyEntity::toKey);
    }

    @Override
    public void insertSession(String tokenHash, String keyHash, Instant expiresAt) {
        sessions.insert(List.of(tokenHash), token -> new SessionEntity(token, keyHash, expiresAt));
    }

    @Override
    public void deleteSessions(String tokenHash, Instant now) {
        sessions.change(
                "delete from SessionEntity s where s.tokenHash = :token or s.expiresAt <= :now",
                "token",
                tokenHash,
                "now",
                now);
    }

    @Override
    public Optional<String> findSession(String tokenHash, Instant now) {
        return sessions.select(
                        String.class,
                        "select s.keyHash from SessionEntity s where s.tokenHash = :token and s.expiresAt > :now")
                .with("token", tokenHash)
                .with("now", now)
                .first();
    }
}
