package io.tallyport.jpa.access;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.NamedQuery;
import jakarta.persistence.Table;
import java.time.Instant;

@Entity
@Table(name = "console_sessions")
@NamedQuery(
        name = "SessionEntity.findLive",
        query = "select s from SessionEntity s where s.tokenHash = :token and s.expiresAt > :now")
@NamedQuery(
        name = "SessionEntity.deleteOneAndTheExpired",
        query = "delete from SessionEntity s where s.tokenHash = :token or s.expiresAt <= :now")
@NamedQuery(name = "SessionEntity.deleteIfRevoked", query = """
        delete from SessionEntity s
        where s.keyHash in (select k.hash from ApiKeyEntity k where k.id = :id and k.revokedAt is not null)""")
class SessionEntity {
    @Id
    String tokenHash;

    String keyHash;
    Instant expiresAt;

    SessionEntity() {}

    SessionEntity(String tokenHash, String keyHash, Instant expiresAt) {
        this.tokenHash = tokenHash;
        this.keyHash = keyHash;
        this.expiresAt = expiresAt;
    }
}
