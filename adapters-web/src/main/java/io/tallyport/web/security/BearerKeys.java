package io.tallyport.web.security;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.tallyport.application.access.Access;
import io.tallyport.application.access.KeyService;
import io.tallyport.application.access.PolicyService;
import io.tallyport.domain.Internal;
import io.tallyport.domain.access.Policy;
import jakarta.servlet.http.HttpServletRequest;
import java.time.Clock;
import java.time.Duration;
import java.util.Optional;
import org.springframework.http.HttpHeaders;
import org.springframework.stereotype.Component;

/** Checks {@code Authorization: Bearer}. A valid key is remembered briefly, which is how long a revocation, or a change of its policy, takes to reach other nodes. */
@Component
public class BearerKeys {
    private static final String SCHEME = "Bearer ";
    private static final int MAX_LENGTH = 1024;

    private final KeyService keys;
    private final PolicyService policies;
    private final Clock clock;
    private final Cache<String, Access> valid = Caffeine.newBuilder()
            .expireAfterWrite(Duration.ofMillis(1500))
            .maximumSize(10_000)
            .executor(Runnable::run)
            .build();

    BearerKeys(KeyService keys, PolicyService policies, Clock clock) {
        this.policies = policies;
        this.clock = clock;
        this.keys = keys;
    }

    Optional<Access> find(HttpServletRequest request) {
        String header = request.getHeader(HttpHeaders.AUTHORIZATION);
        if (header == null
                || header.length() > MAX_LENGTH
                || !header.regionMatches(true, 0, SCHEME, 0, SCHEME.length())) {
            return Optional.empty();
        }
        Access remembered = valid.getIfPresent(header);
        if (remembered != null) {
            return Optional.of(remembered).filter(found -> !found.key().isExpiredAt(clock.instant()));
        }
        // Loaded outside the cache's lock: with the database down, callers would otherwise time out one after another.
        String secret = header.substring(SCHEME.length()).strip();
        Optional<Access> key = keys.authenticateAdmin(secret)
                .or(() -> keys.authenticate(secret))
                .map(policies::accessOf);
        key.ifPresent(found -> valid.put(header, found));
        return key;
    }

    /** Revokes a key, at once on this node. */
    public void revoke(String id) {
        keys.revoke(id);
        valid.invalidateAll();
    }

    /** Changes a policy, at once on this node. */
    @Internal
    public Policy replace(Policy policy) {
        Policy stored = policies.replace(policy);
        valid.invalidateAll();
        return stored;
    }
}
