package io.tallyport.jpa.access;

import io.tallyport.application.access.ApiKey;
import io.tallyport.application.access.PeopleStore;
import io.tallyport.jpa.support.Repositories;
import java.util.Collection;
import java.util.Map;
import java.util.stream.Collectors;

class JpaPeopleStore implements PeopleStore {
    private final KeyRepository keys;
    private final SessionRepository signIns;

    JpaPeopleStore(Repositories repositories) {
        this.keys = repositories.of(KeyRepository.class, ApiKeyEntity.class);
        this.signIns = repositories.of(SessionRepository.class, SessionEntity.class);
    }

    @Override
    public void save(ApiKey person) {
        keys.savePerson(
                person.id(),
                person.name(),
                person.role().code(),
                person.ledger() == null ? null : person.ledger().value(),
                person.createdAt(),
                person.policy());
    }

    @Override
    public Map<String, String> names(Collection<String> ids) {
        return keys.findByIds(ids).stream()
                .map(ApiKeyEntity::toKey)
                .collect(Collectors.toMap(ApiKey::id, ApiKey::name));
    }

    @Override
    public void deleteSessionsIfRevoked(String id) {
        signIns.deleteIfRevoked(id);
    }
}
