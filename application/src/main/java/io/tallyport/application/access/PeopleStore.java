package io.tallyport.application.access;

import io.tallyport.application.boundary.StoragePort;
import io.tallyport.application.boundary.Writes;
import io.tallyport.domain.Internal;
import java.util.Collection;
import java.util.Map;

/**
 * People who have signed in through a provider. Each is a row of {@code api_keys} whose hash no secret has, so a
 * person's session works as a key's does.
 */
@Internal
@StoragePort
public interface PeopleStore {
    /** Stores the name, role, ledger and policy that the person has now. The id is also the row's hash. */
    @Writes
    void save(ApiKey person);

    /** By id, the names of keys and people, revoked ones too. */
    Map<String, String> names(Collection<String> ids);

    /** So that signing in again does not bring them back. */
    @Writes
    void deleteSessionsIfRevoked(String id);
}
