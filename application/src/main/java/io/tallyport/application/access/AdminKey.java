package io.tallyport.application.access;

import io.tallyport.domain.input.Sha256;
import java.time.Instant;

/** The hash of the admin key in this node's settings. It is in no table, so changing the setting revokes it. */
public record AdminKey(String hash) {
    static final ApiKey KEY = new ApiKey("admin", "Admin key", Role.ADMIN, null, Instant.EPOCH);

    public static AdminKey of(String secret) {
        return new AdminKey(Sha256.hex(secret));
    }
}
