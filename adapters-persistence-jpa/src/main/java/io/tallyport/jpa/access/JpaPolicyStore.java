package io.tallyport.jpa.access;

import io.tallyport.application.access.PolicyStore;
import io.tallyport.domain.access.Policy;
import io.tallyport.domain.input.Json;
import io.tallyport.jpa.support.Jpql;
import io.tallyport.jpa.support.Repositories;
import io.tallyport.jpa.support.Sessions;
import java.time.Instant;
import java.util.List;
import java.util.Optional;

class JpaPolicyStore implements PolicyStore {
    private final Sessions sessions;
    private final KeyRepository keys;

    JpaPolicyStore(Sessions sessions, Repositories repositories) {
        this.sessions = sessions;
        this.keys = repositories.of(KeyRepository.class, ApiKeyEntity.class);
    }

    @Override
    public boolean insert(Policy policy) {
        return store("insert PolicyEntity (id, data) values (:id, :data) on conflict do nothing", policy);
    }

    @Override
    public boolean update(Policy policy) {
        return store("update PolicyEntity set data = :data where id = :id", policy);
    }

    private boolean store(String jpql, Policy policy) {
        return sessions.change(jpql, "id", policy.id(), "data", Json.canonical(policy.data())) == 1;
    }

    @Override
    public void delete(String id) {
        sessions.change("delete PolicyEntity where id = :id", "id", id);
    }

    @Override
    public Optional<Policy> lock(String id) {
        return byId(id).locked().stream().findFirst().map(PolicyEntity::toPolicy);
    }

    @Override
    public Optional<Policy> find(String id) {
        return byId(id).first().map(PolicyEntity::toPolicy);
    }

    private Jpql<PolicyEntity> byId(String id) {
        return sessions.select(PolicyEntity.class, "from PolicyEntity where id = :id")
                .with("id", id);
    }

    @Override
    public List<Policy> list(String after, int limit) {
        return sessions.select(PolicyEntity.class, "from PolicyEntity where id > :after order by id")
                .with("after", after)
                .limit(limit)
                .list(PolicyEntity::toPolicy);
    }

    @Override
    public Optional<String> anyHolder(String id, Instant now) {
        return keys.findHolder(id, now).map(holder -> holder.toKey().id());
    }
}
