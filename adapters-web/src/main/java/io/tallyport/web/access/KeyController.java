package io.tallyport.web.access;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import io.tallyport.application.access.ApiKey;
import io.tallyport.application.access.KeyService;
import io.tallyport.application.access.NewKey;
import io.tallyport.application.access.PolicyService;
import io.tallyport.application.access.Role;
import io.tallyport.application.paging.PageRequest;
import io.tallyport.domain.ledger.LedgerId;
import io.tallyport.domain.template.Template;
import io.tallyport.web.http.Listing;
import io.tallyport.web.http.Scoped;
import io.tallyport.web.security.BearerKeys;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.security.core.annotation.AuthenticationPrincipal;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping("/v1/keys")
@Tag(name = "Administration")
@Scoped({})
class KeyController {
    record KeyRequest(
            String name,
            Role role,
            @Nullable LedgerId ledger,

            @Nullable List<Template.Id> templates,
            @Nullable String policy,
            @Nullable Instant expiresAt) {}

    record KeyBody(
            String id,

            @Nullable String key,

            String name,
            Role role,
            @Nullable LedgerId ledger,
            Instant createdAt,
            @Nullable List<String> templates,
            @Nullable String policy,
            @Nullable Instant expiresAt,
            @Nullable Instant lastUsedAt) {
        static KeyBody of(ApiKey key, @Nullable String secret) {
            return new KeyBody(
                    key.id(),
                    secret,
                    key.name(),
                    key.role(),
                    key.ledger(),
                    key.createdAt(),
                    key.templates().isEmpty() ? null : key.templates(),
                    key.policy(),
                    key.expiresAt(),
                    key.lastUsedAt());
        }
    }

    private final KeyService keys;
    private final PolicyService policies;
    private final BearerKeys bearers;

    KeyController(KeyService keys, PolicyService policies, BearerKeys bearers) {
        this.policies = policies;
        this.keys = keys;
        this.bearers = bearers;
    }

    @PostMapping
    @ResponseStatus(HttpStatus.CREATED)
    @Operation(summary = "Create an API key")
    KeyBody createKey(@AuthenticationPrincipal ApiKey me, @RequestBody KeyRequest request) {
        KeyService.Issued issued = policies.createKey(
                me,
                new NewKey(
                        request.name(),
                        request.role(),
                        request.ledger(),
                        request.templates(),
                        request.policy(),
                        request.expiresAt()));
        return KeyBody.of(issued.key(), issued.secret());
    }

    @GetMapping
    @Operation(summary = "List API keys")
    Listing<KeyBody> listKeys(PageRequest page) {
        return Listing.of(keys.list(page), key -> KeyBody.of(key, null));
    }

    @DeleteMapping("/{id}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    @Operation(summary = "Revoke an API key, and sign its users out")
    void revokeKey(@PathVariable String id) {
        bearers.revoke(id);
    }

    @DeleteMapping
    @ResponseStatus(HttpStatus.NO_CONTENT)
    @Operation(summary = "Sign out a person, or revoke a key, by an id that a path cannot hold")
    void signOut(@RequestParam String id) {
        bearers.revoke(id);
    }
}
