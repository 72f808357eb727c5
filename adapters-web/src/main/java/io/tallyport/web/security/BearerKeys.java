package io.tallyport.web.security;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.tallyport.application.access.ApiKey;
import io.tallyport.application.access.KeyService;
import jakarta.servlet.http.HttpServletRequest;
import java.time.Duration;
import java.util.Optional;
import org.springframework.http.HttpHeaders;
import org.springframework.stereotype.Component;

/** Checks {@code Authorization: Bearer}. A valid key is remembered briefly, which is how long a revocation takes to reach other nodes. */
@Component
public class BearerKeys {
    private static final String SCHEME = "Bearer ";
    private static final int MAX_LENGTH = 1024;

    private final KeyService keys;
    private final Cache<String, ApiKey> valid = Caffeine.newBuilder()
            .expireAfterWrite(Duration.ofSeconds(2))
            .maximumSize(10_000)
            .executor(Runnable::run)
            .build();

    BearerKeys(KeyService keys) {
        this.keys = keys;
    }

    Optional<ApiKey> find(HttpServletRequest request) {
        String header = request.getHeader(HttpHeaders.AUTHORIZATION);
        if (header == null
                || header.length() > MAX_LENGTH
                || !header.regionMatches(true, 0, SCHEME, 0, SCHEME.length())) {
            return Optional.empty();
        }
        ApiKey remembered = valid.getIfPresent(header);
        if (remembered != null) {
            return Optional.of(remembered);
        }
        // Loaded outside the cache's lock: with the database down, callers would otherwise time out one after another.
        String secret = header.substring(SCHEME.length()).strip();
        Optional<ApiKey> key = keys.authenticateAdmin(secret).or(() -> keys.authenticate(secret));
        key.ifPresent(found -> valid.put(header, found));
        return key;
    }

    /** Revokes a key, at once on this node. */
    public void revoke(String id) {
        keys.revoke(id);
        valid.invalidateAll();
    }
}
