package io.tallyport.web.event;

import static java.util.Objects.requireNonNullElse;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.tags.Tag;
import io.tallyport.application.event.Webhook;
import io.tallyport.application.event.WebhookService;
import io.tallyport.application.ledger.Caller;
import io.tallyport.application.paging.PageRequest;
import io.tallyport.domain.input.Rejection;
import io.tallyport.web.http.Listing;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping("/v1/ledgers/{ledger}/webhooks")
@Tag(name = "Events")
class WebhookController {
    @Schema(example = "{\"url\": \"https://example.com/hooks/ledger\", \"types\": [\"transfer.posted\"]}")
    record WebhookRequest(String url, @Nullable List<String> types) {}

    record WebhookBody(
            String id,

            @Schema(description = "The signing secret, shown only when the webhook is created") @Nullable
            String secret,

            String url,
            List<String> types,
            Instant createdAt,
            long deliveredThrough,

            @Schema(description = "How many events it is behind")
            long lag,

            int failures,
            @Nullable String lastError,
            @Nullable Instant nextAttemptAt) {
        static WebhookBody of(Webhook webhook, long lag, @Nullable String secret) {
            Webhook.Progress progress = webhook.progress();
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
                    progress.failures() > 0 ? progress.dueAt() : null);
        }

        static WebhookBody of(WebhookService.Status status) {
            return of(status.webhook(), status.lag(), null);
        }
    }

    private final WebhookService webhooks;

    WebhookController(WebhookService webhooks) {
        this.webhooks = webhooks;
    }

    @PostMapping
    @ResponseStatus(HttpStatus.CREATED)
    @Operation(summary = "Have later events posted to a URL")
    WebhookBody createWebhook(Caller caller, @RequestBody WebhookRequest request) {
        Webhook webhook =
                webhooks.create(caller.ledger(), request.url(), requireNonNullElse(request.types(), List.of()));
        return WebhookBody.of(webhook, 0, webhook.secret());
    }

    @GetMapping
    @Operation(summary = "List webhooks, with their lag and last error")
    Listing<WebhookBody> listWebhooks(Caller caller, PageRequest page) {
        String after = page.after();
        List<WebhookService.Status> rest = webhooks.list(caller.ledger()).stream()
                .filter(status -> status.webhook().id().compareTo(after) > 0)
                .toList();
        return Listing.of(page.page(rest, status -> status.webhook().id()), WebhookBody::of);
    }

    @GetMapping("/{id}")
    @Operation(summary = "Read a webhook")
    WebhookBody getWebhook(Caller caller, @PathVariable String id) {
        return webhooks.list(caller.ledger()).stream()
                .filter(status -> status.webhook().id().equals(id))
                .map(WebhookBody::of)
                .findFirst()
                .orElseThrow(() -> Rejection.notFound("webhook", id));
    }

    @DeleteMapping("/{id}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    @Operation(summary = "Delete a webhook")
    void deleteWebhook(Caller caller, @PathVariable String id) {
        webhooks.delete(caller.ledger(), id);
    }
}
