package io.tallyport.application.access;

import io.tallyport.application.boundary.StoragePort;
import io.tallyport.application.boundary.Writes;
import java.time.Instant;
import java.util.List;
import java.util.Optional;

/** The {@code api_keys} and {@code console_sessions} tables. A revoked key keeps its row, and is never returned. */
@StoragePort
public interface KeyStore {
    @Writes
    void insert(ApiKey key, String hash);

    /** False if there is no such key. */
    @Writes
    boolean revoke(String id, Instant at);

    /** Notes when a key was last used. */
    @Writes
    default void touch(String id, Instant at) {}

    Optional<ApiKey> findByHash(String hash);

    /** In order of id, without {@link PeopleStore people}. */
    List<ApiKey> list(String after, int limit);

    @Writes
    void insertSession(String tokenHash, String keyHash, Instant expiresAt);

    /** Deletes this session, and any that have expired. */
    @Writes
    void deleteSessions(String tokenHash, Instant now);

    /** The hash of the key that signed in, while the session lasts. */
    Optional<String> findSession(String tokenHash, Instant now);
}
