package io.tallyport.web.security;

import static java.util.Objects.requireNonNull;

import io.tallyport.application.access.PeopleService;
import io.tallyport.application.access.PolicyService;
import io.tallyport.domain.Internal;
import io.tallyport.domain.input.Text;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.core.Authentication;
import org.springframework.security.oauth2.client.OAuth2AuthorizedClient;
import org.springframework.security.oauth2.client.authentication.OAuth2AuthenticationToken;
import org.springframework.security.oauth2.client.registration.ClientRegistration;
import org.springframework.security.oauth2.client.registration.ClientRegistrationRepository;
import org.springframework.security.oauth2.client.web.OAuth2AuthorizedClientRepository;
import org.springframework.security.oauth2.core.AuthorizationGrantType;
import org.springframework.stereotype.Component;
import org.springframework.util.StringUtils;

/** Signs people in to the console through the OpenID Connect providers that Spring Boot's settings name. */
@Internal
@Component
public class ProviderSignIn {
    private static final Logger LOG = LoggerFactory.getLogger(ProviderSignIn.class);

    /** A provider, and where signing in with it starts. */
    public record Provider(String name, String path) {}

    private final @Nullable ClientRegistrationRepository registrations;
    private final RoleMapping roles;
    private final PeopleService people;
    private final PolicyService policies;

    ProviderSignIn(
            ObjectProvider<ClientRegistrationRepository> registrations,
            PeopleService people,
            PolicyService policies,
            @Value("${tallyport.sign-in.claim:groups}") String claim,
            @Value("${tallyport.sign-in.trust-email:false}") boolean trustEmail,
            @Value("${tallyport.sign-in.roles:}") String roles) {
        this.registrations = registrations.getIfAvailable();
        this.roles = RoleMapping.of(claim, trustEmail, roles);
        this.people = people;
        this.policies = policies;
    }

    /** Deletes a policy, unless a key has it or people are mapped to it. */
    public void deletePolicy(String id) {
        policies.delete(
                id,
                roles.grants().stream()
                        .map(RoleMapping.Grant::policy)
                        .filter(Objects::nonNull)
                        .collect(Collectors.toSet()));
    }

    public List<Provider> providers() {
        List<Provider> providers = new ArrayList<>();
        if (registrations instanceof Iterable<?> all) {
            for (Object one : all) {
                if (one instanceof ClientRegistration client
                        && client.getAuthorizationGrantType().equals(AuthorizationGrantType.AUTHORIZATION_CODE)) {
                    providers.add(new Provider(
                            client.getClientName().contains("://")
                                    ? StringUtils.capitalize(client.getRegistrationId())
                                    : client.getClientName(),
                            "/oauth2/authorization/" + client.getRegistrationId()));
                }
            }
        }
        return providers;
    }

    /** What the sign-in page says to someone who was sent back to it with this code. */
    public String explain(String refused) {
        return Stream.of(RoleMapping.Denial.values())
                .filter(denial -> denial.code().equals(refused))
                .map(denial -> denial.forThePerson.formatted(roles.claim()))
                .findFirst()
                .orElse("Signing in did not work. Try again, and if it still fails, the service's log has the cause.");
    }

    void addTo(HttpSecurity http) {
        if (!providers().isEmpty()) {
            http.oauth2Login(login -> login.loginPage("/login")
                    .authorizationEndpoint(start -> start.authorizationRequestRepository(new PendingSignIn()))
                    .authorizedClientRepository(new NoTokens())
                    .successHandler(this::admit)
                    .failureHandler((request, response, cause) -> {
                        LOG.warn(
                                "A sign-in through a provider failed: {}",
                                String.valueOf(cause.getMessage()).replaceAll("\\p{Cc}", " "));
                        response.sendRedirect(request.getContextPath() + "/login?refused=failed");
                    }));
        }
    }

    private void admit(HttpServletRequest request, HttpServletResponse response, Authentication signedIn)
            throws IOException {
        OAuth2AuthenticationToken token = (OAuth2AuthenticationToken) signedIn;
        Map<String, Object> claims = requireNonNull(token.getPrincipal()).getAttributes();
        String id = PeopleService.id(
                token.getAuthorizedClientRegistrationId(), String.valueOf(claims.getOrDefault("sub", token.getName())));
        RoleMapping.Verdict verdict = roles.judge(claims);
        if (verdict instanceof RoleMapping.Grant given && given.policy() != null && !policies.exists(given.policy())) {
            verdict = RoleMapping.Denial.NO_POLICY;
        }
        if (verdict instanceof RoleMapping.Denial denial) {
            LOG.warn("{} is refused: {}", id, denial.forTheLog.formatted(roles.claim()));
            people.shutOut(id);
            response.sendRedirect(request.getContextPath() + "/login?refused=" + denial.code());
            return;
        }
        RoleMapping.Grant grant = (RoleMapping.Grant) verdict;
        String name = Stream.of("name", "preferred_username", "email", "sub")
                .map(claims::get)
                .filter(Objects::nonNull)
                .map(value ->
                        value.toString().replaceAll("[\\p{Cc}\\p{Cs}]", " ").strip())
                .filter(text -> !text.isEmpty() && text.length() <= Text.MAX_NAME)
                .findFirst()
                .orElse(id);
        SessionCookie.begin(people.signIn(id, name, grant.role(), grant.ledger(), grant.policy()), request, response);
        response.sendRedirect(request.getContextPath() + ReturnLink.take(request, response));
    }

    /** The console calls nothing in a person's name, so it keeps none of their tokens. */
    private static final class NoTokens implements OAuth2AuthorizedClientRepository {
        @Override
        @SuppressWarnings("TypeParameterUnusedInFormals") // Spring Security declares it so.
        public <T extends OAuth2AuthorizedClient> @Nullable T loadAuthorizedClient(
                String registration, Authentication principal, HttpServletRequest request) {
            return null;
        }

        @Override
        public void saveAuthorizedClient(
                OAuth2AuthorizedClient client,
                Authentication principal,
                HttpServletRequest request,
                HttpServletResponse response) {}

        @Override
        public void removeAuthorizedClient(
                String registration,
                Authentication principal,
                HttpServletRequest request,
                HttpServletResponse response) {}
    }
}
