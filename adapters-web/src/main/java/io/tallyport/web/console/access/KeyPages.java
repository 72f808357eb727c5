package io.tallyport.web.console.access;

import io.tallyport.application.access.KeyService;
import io.tallyport.application.access.Role;
import io.tallyport.application.paging.PageRequest;
import io.tallyport.domain.ledger.LedgerId;
import io.tallyport.web.console.Form;
import io.tallyport.web.security.BearerKeys;
import io.tallyport.web.security.Cookies;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.time.Duration;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestParam;

/** API keys. A new secret is handed to the next page in a cookie, so that reloading makes no second key. */
@Controller
class KeyPages {
    private static final String NEW_KEY = "tallyport_new_key";
    private static final Duration BRIEFLY = Duration.ofMinutes(1);

    private final KeyService keys;
    private final BearerKeys bearers;

    KeyPages(KeyService keys, BearerKeys bearers) {
        this.keys = keys;
        this.bearers = bearers;
    }

    @GetMapping("/keys")
    String keys(PageRequest page, HttpServletRequest request, HttpServletResponse response, Model model) {
        model.addAttribute("page", keys.list(page))
                .addAttribute("secret", Cookies.take(request, response, NEW_KEY).orElse(null));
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
                    Cookies.set(
                            request,
                            response,
                            NEW_KEY,
                            keys.create(
                                            form.required("name", "The name", name -> name),
                                            role,
                                            form.optional("scope", "The ledger", LedgerId::new))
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
