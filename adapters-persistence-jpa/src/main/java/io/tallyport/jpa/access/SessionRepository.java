package io.tallyport.jpa.access;

import java.time.Instant;
import java.util.Optional;
import org.springframework.data.jpa.repository.Modifying;
import org.springframework.data.repository.RepositoryDefinition;

/** The console's sessions. Its queries stand on {@link SessionEntity}. */
@RepositoryDefinition(domainClass = SessionEntity.class, idClass = String.class)
interface SessionRepository {
    Optional<SessionEntity> findLive(String token, Instant now);

    @Modifying
    int deleteOneAndTheExpired(String token, Instant now);

    @Modifying
    int deleteIfRevoked(String id);
}
