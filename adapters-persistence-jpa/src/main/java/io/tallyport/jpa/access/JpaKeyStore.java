package io.tallyport.jpa.access;

import io.tallyport.application.access.ApiKey;
import io.tallyport.application.access.KeyStore;
import io.tallyport.jpa.support.Repositories;
import io.tallyport.jpa.support.Sessions;
import java.time.Instant;
import java.util.List;
import java.util.Optional;

class JpaKeyStore implements KeyStore {
    private final Sessions sessions;
    private final KeyRepository keys;
    private final SessionRepository signIns;

    JpaKeyStore(Sessions sessions, Repositories repositories) {
        this.sessions = sessions;
        this.keys = repositories.of(KeyRepository.class, ApiKeyEntity.class);
        this.signIns = repositories.of(SessionRepository.class, SessionEntity.class);
    }

    @Override
    public void insert(ApiKey key, String hash) {
        sessions.insert(List.of(key), issued -> new ApiKeyEntity(issued, hash));
    }

    @Override
    public boolean revoke(String id, Instant at) {
        return keys.revoke(id, at) == 1;
    }

    @Override
    public void touch(String id, Instant at) {
        keys.touch(id, at);
    }

    @Override
    public Optional<ApiKey> findByHash(String hash) {
        return keys.findValidByHash(hash).map(ApiKeyEntity::toKey);
    }

    @Override
    public List<ApiKey> list(String after, int limit) {
        return keys.findValidKeysAfter(after, limit).stream()
                .map(ApiKeyEntity::toKey)
                .toList();
    }

    @Override
    public void insertSession(String tokenHash, String keyHash, Instant expiresAt) {
        sessions.insert(List.of(tokenHash), token -> new SessionEntity(token, keyHash, expiresAt));
    }

    @Override
    public void deleteSessions(String tokenHash, Instant now) {
        signIns.deleteOneAndTheExpired(tokenHash, now);
    }

    @Override
    public Optional<String> findSession(String tokenHash, Instant now) {
        return signIns.findLive(tokenHash, now).map(session -> session.keyHash);
    }
}
