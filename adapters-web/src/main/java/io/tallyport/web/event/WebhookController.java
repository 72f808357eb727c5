package io.tallyport.web.event;

import static java.util.Objects.requireNonNullElse;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.tags.Tag;
import io.tallyport.application.event.Webhook;
import io.tallyport.application.event.WebhookService;
import io.tallyport.application.ledger.Caller;
import io.tallyport.application.paging.PageRequest;
import io.tallyport.domain.access.Resource;
import io.tallyport.domain.input.Rejection;
import io.tallyport.web.http.Listing;
import io.tallyport.web.http.Scoped;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PatchMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping("/v1/ledgers/{ledger}/webhooks")
@Tag(name = "Events")
@Scoped(Resource.WEBHOOKS)
class WebhookController {
    @Schema(example = "{\"url\": \"https://example.com/hooks/ledger\", \"types\": [\"transfer.posted\"]}")
    record WebhookRequest(String url, @Nullable List<String> types) {}

    @Schema(example = "{\"enabled\": true}")
    record WebhookSwitchRequest(Boolean enabled) {}

    record WebhookBody(
            String id,

            @Nullable String secret,

            String url,
            List<String> types,
            Instant createdAt,
            long deliveredThrough,

            long lag,

            int failures,
            @Nullable String lastError,
            @Nullable Instant nextAttemptAt,

            boolean enabled,

            @Nullable List<String> unknownTypes) {}

    private final WebhookService webhooks;
    private final WebhookTypes types;

    WebhookController(WebhookService webhooks, WebhookTypes types) {
        this.webhooks = webhooks;
        this.types = types;
    }

    @PostMapping
    @ResponseStatus(HttpStatus.CREATED)
    @Operation(summary = "Have later events posted to a URL")
    WebhookBody createWebhook(Caller caller, @RequestBody WebhookRequest request) {
        Webhook webhook = webhooks.create(
                caller.ledger(),
                request.url(),
                types.checked(caller.ledger(), requireNonNullElse(request.types(), List.of())));
        return body(webhook, 0, webhook.secret());
    }

    @GetMapping
    @Operation(summary = "List webhooks, with their lag and last error")
    Listing<WebhookBody> listWebhooks(Caller caller, PageRequest page) {
        String after = page.after();
        List<WebhookService.Status> rest = webhooks.list(caller.ledger()).stream()
                .filter(status -> status.webhook().id().compareTo(after) > 0)
                .toList();
        return Listing.of(page.page(rest, status -> status.webhook().id()), this::body);
    }

    @GetMapping("/{id}")
    @Operation(summary = "Read a webhook")
    WebhookBody getWebhook(Caller caller, @PathVariable String id) {
        return webhooks.list(caller.ledger()).stream()
                .filter(status -> status.webhook().id().equals(id))
                .map(this::body)
                .findFirst()
                .orElseThrow(() -> Rejection.notFound("webhook", id));
    }

    @PatchMapping("/{id}")
    @Operation(summary = "Switch a webhook on or off")
    WebhookBody updateWebhook(Caller caller, @PathVariable String id, @RequestBody WebhookSwitchRequest request) {
        webhooks.enable(caller.ledger(), id, request.enabled());
        return getWebhook(caller, id);
    }

    @DeleteMapping("/{id}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    @Operation(summary = "Delete a webhook")
    void deleteWebhook(Caller caller, @PathVariable String id) {
        webhooks.delete(caller.ledger(), id);
    }

    private WebhookBody body(WebhookService.Status status) {
        return body(status.webhook(), status.lag(), null);
    }

    private WebhookBody body(Webhook webhook, long lag, @Nullable String secret) {
        Webhook.Progress progress = webhook.progress();
        List<String> unknown = types.unknown(webhook);
        return new WebhookBody(
                webhook.id(),
                secret,
                webhook.url(),
                webhook.types(),
                webhook.createdAt(),
                progress.deliveredThrough(),
                lag,
                progress.failures(),
                progress.lastError(),
                progress.failures() > 0 && webhook.isEnabled() ? progress.dueAt() : null,
                webhook.isEnabled(),
                unknown.isEmpty() ? null : unknown);
    }
}
