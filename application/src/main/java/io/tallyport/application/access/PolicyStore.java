package io.tallyport.application.access;

import io.tallyport.application.boundary.StoragePort;
import io.tallyport.application.boundary.Writes;
import io.tallyport.domain.Internal;
import io.tallyport.domain.access.Policy;
import java.time.Instant;
import java.util.List;
import java.util.Optional;

/** The {@code policies} table. */
@Internal
@StoragePort
public interface PolicyStore {
    /** False if the id is taken. */
    @Writes
    boolean insert(Policy policy);

    /** False if there is none. */
    @Writes
    boolean update(Policy policy);

    @Writes
    void delete(String id);

    /** Keeps it from being deleted, or given to a key, until the transaction ends. */
    @Writes
    Optional<Policy> lock(String id);

    Optional<Policy> find(String id);

    /** In order of id. */
    List<Policy> list(String after, int limit);

    /** The id of a valid key that has it, or of a person who has it and is signed in. */
    Optional<String> anyHolder(String id, Instant now);
}
