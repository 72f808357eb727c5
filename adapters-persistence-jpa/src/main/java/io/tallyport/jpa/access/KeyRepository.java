package io.tallyport.jpa.access;

import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.data.jpa.repository.Modifying;
import org.springframework.data.repository.RepositoryDefinition;

/** API keys, and people, whose id stands in place of a hash. Its queries stand on {@link ApiKeyEntity}. */
@RepositoryDefinition(domainClass = ApiKeyEntity.class, idClass = String.class)
interface KeyRepository {
    Optional<ApiKeyEntity> findValidByHash(String hash);

    List<ApiKeyEntity> findValidKeysAfter(String after, int rows);

    List<ApiKeyEntity> findByIds(Collection<String> ids);

    @Modifying
    int revoke(String id, Instant at);

    @Modifying
    int savePerson(String id, String name, String role, @Nullable String ledger, Instant at, @Nullable String policy);

    @Modifying
    int touch(String id, Instant at);

    Optional<ApiKeyEntity> findHolder(String policy, Instant now);
}
