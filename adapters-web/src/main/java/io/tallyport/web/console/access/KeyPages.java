package io.tallyport.web.console.access;

import io.tallyport.application.access.ApiKey;
import io.tallyport.application.access.KeyService;
import io.tallyport.application.access.NewKey;
import io.tallyport.application.access.PolicyService;
import io.tallyport.application.access.Role;
import io.tallyport.application.paging.PageRequest;
import io.tallyport.domain.access.Policy;
import io.tallyport.domain.ledger.LedgerId;
import io.tallyport.web.console.Form;
import io.tallyport.web.http.Scoped;
import io.tallyport.web.security.BearerKeys;
import io.tallyport.web.security.Cookies;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.time.Clock;
import java.time.Duration;
import org.springframework.security.core.annotation.AuthenticationPrincipal;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestParam;

/** API keys. A new secret is handed to the next page in a cookie, so that reloading makes no second key. */
@Controller
@Scoped({})
class KeyPages {
    private static final String NEW_KEY = "tallyport_new_key";
    private static final Duration BRIEFLY = Duration.ofMinutes(1);

    private final KeyService keys;
    private final PolicyService policies;
    private final BearerKeys bearers;
    private final Clock clock;

    KeyPages(KeyService keys, PolicyService policies, BearerKeys bearers, Clock clock) {
        this.policies = policies;
        this.clock = clock;
        this.keys = keys;
        this.bearers = bearers;
    }

    @GetMapping("/keys")
    String keys(PageRequest page, HttpServletRequest request, HttpServletResponse response, Model model) {
        model.addAttribute("page", keys.list(page))
                .addAttribute("now", clock.instant())
                .addAttribute(
                        "policies",
                        policies.list(PageRequest.first(PageRequest.MAX_LIMIT))
                                .map(Policy::id)
                                .data())
                .addAttribute("secret", Cookies.take(request, response, NEW_KEY).orElse(null));
        return "keys";
    }

    @PostMapping("/keys")
    String createKey(
            @AuthenticationPrincipal ApiKey me,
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
                    Cookies.set(
                            request,
                            response,
                            NEW_KEY,
                            policies.createKey(
                                            me,
                                            new NewKey(
                                                    form.required("name", "The name", name -> name),
                                                    role,
                                                    form.optional("scope", "The ledger", LedgerId::new),
                                                    null,
                                                    form.text("policy"),
                                                    form.endOf("expires")))
                                    .secret(),
                            BRIEFLY);
                    return "redirect:/keys";
                },
                () -> keys(page, request, response, model));
    }

    @PostMapping("/keys/{id}/revocation")
    String revokeKey(@PathVariable String id) {
        bearers.revoke(id);
        return "redirect:/keys";
    }
}
