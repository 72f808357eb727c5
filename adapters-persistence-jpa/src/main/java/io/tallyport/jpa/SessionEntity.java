package io.tallyport.jpa;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;

@Entity
@Table(name = "console_sessions")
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
