package io.tallyport.web.security;

import io.tallyport.application.access.Access;
import io.tallyport.application.access.ApiKey;
import io.tallyport.domain.template.Template;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.security.authentication.AbstractAuthenticationToken;
import org.springframework.security.core.context.SecurityContextHolder;
import org.springframework.web.server.ResponseStatusException;

/** A caller who has shown a valid key, or a session begun with one. */
public final class KeyAuthentication extends AbstractAuthenticationToken {
    private static final long serialVersionUID = 1L;
    private final transient Access access;
    private final transient ApiKey key;

    KeyAuthentication(Access access) {
        super(List.of());
        this.access = access;
        this.key = access.key();
        setAuthenticated(true);
    }

    /** Its {@link Access}. */
    @Override
    public Access getDetails() {
        return access;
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

    /** {@link AccessPolicy} lets a key for templates reach the routes that post them. Only there is the body known. */
    public static void requireMayPost(Template.@Nullable Id template) {
        if (SecurityContextHolder.getContext().getAuthentication() instanceof KeyAuthentication caller
                && !caller.key.templates().isEmpty()
                && (template == null || !caller.key.templates().contains(template.value()))) {
            throw new ResponseStatusException(
                    HttpStatus.FORBIDDEN,
                    "This key may post only these templates, as they stand: "
                            + String.join(", ", caller.key.templates()) + ".");
        }
    }
}
