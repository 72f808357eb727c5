package io.tallyport.jpa;

import io.tallyport.application.access.ApiKey;
import io.tallyport.application.access.PeopleStore;
import java.util.Collection;
import java.util.Map;

class JpaPeopleStore implements PeopleStore {
    private final Sessions sessions;

    JpaPeopleStore(Sessions sessions) {
        this.sessions = sessions;
    }

    @Override
    public void save(ApiKey person) {
        sessions.change(
                """
                insert into ApiKeyEntity (id, hash, name, role, ledgerId, createdAt) values (:id, :id, :name, :role, :ledger, :at)
                on conflict (id) do update set name = excluded.name, role = excluded.role, ledgerId = excluded.ledgerId, revokedAt = null""",
                "id",
                person.id(),
                "name",
                person.name(),
                "role",
                person.role().code(),
                "ledger",
                person.ledger() == null ? null : person.ledger().value(),
                "at",
                person.createdAt());
    }

    @Override
    public Map<String, String> names(Collection<String> ids) {
        return Jpql.pairs(
                sessions.select(Object[].class, "select k.id, k.name from ApiKeyEntity k where is_among(k.id, :ids)")
                        .withTexts("ids", ids),
                String.class,
                String.class);
    }

    @Override
    public void deleteSessionsIfRevoked(String id) {
        sessions.change("""
                delete from SessionEntity s
                where s.keyHash in (select k.hash from ApiKeyEntity k where k.id = :id and k.revokedAt is not null)""", "id", id);
    }
}
