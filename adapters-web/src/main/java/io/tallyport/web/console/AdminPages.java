package io.tallyport.web.console;

import io.tallyport.application.access.KeyService;
import io.tallyport.application.access.Role;
import io.tallyport.application.event.WebhookService;
import io.tallyport.application.ledger.Caller;
import io.tallyport.application.paging.PageRequest;
import io.tallyport.domain.ledger.LedgerId;
import io.tallyport.web.event.WebhookTypes;
import io.tallyport.web.security.BearerKeys;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.List;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.util.StringUtils;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestParam;

@Controller
class AdminPages {
    private final KeyService keys;
    private final BearerKeys bearers;
    private final WebhookService webhooks;
    private final WebhookTypes webhookTypes;

    AdminPages(KeyService keys, BearerKeys bearers, WebhookService webhooks, WebhookTypes webhookTypes) {
        this.webhookTypes = webhookTypes;
        this.keys = keys;
        this.bearers = bearers;
        this.webhooks = webhooks;
    }

    @GetMapping("/keys")
    String keys(PageRequest page, Model model) {
        model.addAttribute("page", keys.list(page));
        return "keys";
    }

    @PostMapping("/keys")
    String createKey(
            @RequestParam Role role,
            PageRequest page,
            HttpServletRequest request,
            HttpServletResponse response,
            Model model) {
        Form form = Form.of(request);
        return Form.attempt(
                model,
                response,
                () -> {
                    model.addAttribute(
                            "secret",
                            keys.create(
                                            form.required("name", "The name", name -> name),
                                            role,
                                            form.optional("scope", "The ledger", LedgerId::new))
                                    .secret());
                    return keys(page, model);
                },
                () -> keys(page, model));
    }

    @PostMapping("/keys/{id}/revocation")
    String revokeKey(@PathVariable String id) {
        bearers.revoke(id);
        return "redirect:/keys";
    }

    @GetMapping("/ledgers/{ledger}/webhooks")
    String webhooks(Caller caller, Model model) {
        List<WebhookService.Status> rows = webhooks.list(caller.ledger());
        model.addAttribute("rows", rows)
                .addAttribute(
                        "unknown",
                        rows.stream()
                                .map(row -> webhookTypes.unknown(row.webhook()))
                                .toList());
        return "webhooks";
    }

    @PostMapping("/ledgers/{ledger}/webhooks")
    String createWebhook(Caller caller, HttpServletRequest request, HttpServletResponse response, Model model) {
        Form form = Form.of(request);
        return Form.attempt(
                model,
                response,
                () -> {
                    List<String> types = webhookTypes.checked(
                            caller.ledger(), List.of(StringUtils.tokenizeToStringArray(form.text("types"), ", ")));
                    model.addAttribute(
                            "secret",
                            webhooks.create(caller.ledger(), form.required("url", "The URL", url -> url), types)
                                    .secret());
                    return webhooks(caller, model);
                },
                () -> webhooks(caller, model));
    }

    @PostMapping("/ledgers/{ledger}/webhooks/{id}/deletion")
    String deleteWebhook(Caller caller, @PathVariable String id) {
        webhooks.delete(caller.ledger(), id);
        return Form.redirect(caller, "/webhooks");
    }

    @PostMapping("/ledgers/{ledger}/webhooks/{id}/enabling")
    String enableWebhook(Caller caller, @PathVariable String id) {
        webhooks.enable(caller.ledger(), id, true);
        return Form.redirect(caller, "/webhooks");
    }
}
