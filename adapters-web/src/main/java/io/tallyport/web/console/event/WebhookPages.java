package io.tallyport.web.console.event;

import io.tallyport.application.event.EventFeed;
import io.tallyport.application.event.WebhookService;
import io.tallyport.application.ledger.Caller;
import io.tallyport.application.memory.Budget;
import io.tallyport.domain.access.Resource;
import io.tallyport.domain.input.Rejection;
import io.tallyport.web.console.Form;
import io.tallyport.web.event.WebhookTypes;
import io.tallyport.web.http.Scoped;
import io.tallyport.web.security.Cookies;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.time.Duration;
import java.util.List;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.util.StringUtils;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;

/** Webhooks. A new secret is handed to the next page in a cookie, so that reloading makes no second webhook. */
@Controller
@Scoped(Resource.WEBHOOKS)
class WebhookPages {
    private static final String WEBHOOKS = "/ledgers/{ledger}/webhooks";
    private static final String NEW_SECRET = "tallyport_new_secret";
    private static final Duration BRIEFLY = Duration.ofMinutes(1);

    private final WebhookService webhooks;
    private final WebhookTypes webhookTypes;
    private final EventFeed feed;

    WebhookPages(WebhookService webhooks, WebhookTypes webhookTypes, EventFeed feed) {
        this.webhooks = webhooks;
        this.webhookTypes = webhookTypes;
        this.feed = feed;
    }

    @GetMapping(WEBHOOKS)
    String webhooks(Caller caller, HttpServletRequest request, HttpServletResponse response, Model model) {
        List<WebhookService.Status> rows = webhooks.list(caller.ledger());
        model.addAttribute("rows", rows)
                .addAttribute(
                        "unknown",
                        rows.stream()
                                .map(row -> webhookTypes.unknown(row.webhook()))
                                .toList())
                .addAttribute(
                        "secret", Cookies.take(request, response, NEW_SECRET).orElse(null));
        return "webhooks";
    }

    @PostMapping(WEBHOOKS)
    String createWebhook(Caller caller, HttpServletRequest request, HttpServletResponse response, Model model) {
        Form form = Form.of(request);
        return Form.attempt(
                model,
                response,
                () -> {
                    List<String> types = webhookTypes.checked(
                            caller.ledger(), List.of(StringUtils.tokenizeToStringArray(form.text("types"), ", ")));
                    Cookies.set(
                            request,
                            response,
                            NEW_SECRET,
                            webhooks.create(caller.ledger(), form.required("url", "The URL", url -> url), types)
                                    .secret(),
                            BRIEFLY);
                    return Form.redirect(caller, "/webhooks");
                },
                () -> webhooks(caller, request, response, model));
    }

    @GetMapping(WEBHOOKS + "/{id}")
    String webhook(Caller caller, @PathVariable String id, Model model) {
        WebhookService.Status status = webhooks.list(caller.ledger()).stream()
                .filter(row -> row.webhook().id().equals(id))
                .findFirst()
                .orElseThrow(() -> Rejection.notFound("webhook", id));
        model.addAttribute("hook", status.webhook())
                .addAttribute("lag", status.lag())
                .addAttribute(
                        "event",
                        feed
                                .readWithin(
                                        caller.ledger(),
                                        status.webhook().progress().deliveredThrough(),
                                        1,
                                        Budget.PAGE)
                                .events()
                                .stream()
                                .findFirst()
                                .orElse(null));
        return "webhook";
    }

    @PostMapping(WEBHOOKS + "/{id}/deletion")
    String deleteWebhook(Caller caller, @PathVariable String id) {
        webhooks.delete(caller.ledger(), id);
        return Form.redirect(caller, "/webhooks");
    }

    @PostMapping(WEBHOOKS + "/{id}/{step:enabling|disabling|retry}")
    String changeWebhook(Caller caller, @PathVariable String id, @PathVariable String step) {
        if (step.equals("retry")) {
            webhooks.retry(caller.ledger(), id);
        } else {
            webhooks.enable(caller.ledger(), id, step.equals("enabling"));
        }
        return Form.redirect(caller, "/webhooks/" + id + (step.equals("disabling") ? "" : "?tried"));
    }
}
