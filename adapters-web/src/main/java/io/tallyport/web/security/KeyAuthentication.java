package io.tallyport.web.security;

import io.tallyport.application.access.ApiKey;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.security.authentication.AbstractAuthenticationToken;

/** A caller who has shown a valid key, or a session begun with one. */
public final class KeyAuthentication extends AbstractAuthenticationToken {
    private static final long serialVersionUID = 1L;
    private final transient ApiKey key;

    KeyAuthentication(ApiKey key) {
        super(List.of());
        this.key = key;
        setAuthenticated(true);
    }

    @Override
    public ApiKey getPrincipal() {
        return key;
    }

    @Override
    public @Nullable Object getCredentials() {
        return null;
    }

    @Override
    public String getName() {
        return key.id();
    }
}
