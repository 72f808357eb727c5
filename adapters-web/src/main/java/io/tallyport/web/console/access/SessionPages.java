package io.tallyport.web.console.access;

import io.tallyport.application.access.ApiKey;
import io.tallyport.application.ledger.LedgerService;
import io.tallyport.application.paging.PageRequest;
import io.tallyport.domain.ledger.Head;
import io.tallyport.web.console.Form;
import io.tallyport.web.http.Scalars;
import io.tallyport.web.http.Scoped;
import io.tallyport.web.security.Cookies;
import io.tallyport.web.security.ProviderSignIn;
import io.tallyport.web.security.ReturnLink;
import io.tallyport.web.security.SessionCookie;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.time.Duration;
import java.time.ZoneId;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.security.core.annotation.AuthenticationPrincipal;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseStatus;

@Controller
@Scoped({})
class SessionPages {
    private final SessionCookie sessions;
    private final ProviderSignIn providers;
    private final LedgerService ledgers;

    SessionPages(SessionCookie sessions, ProviderSignIn providers, LedgerService ledgers) {
        this.providers = providers;
        this.sessions = sessions;
        this.ledgers = ledgers;
    }

    @GetMapping("/login")
    String form(@RequestParam @Nullable String refused, Model model) {
        if (refused != null) {
            model.addAttribute("error", providers.explain(refused));
        }
        model.addAttribute("providers", providers.providers());
        return "login";
    }

    @PostMapping("/login")
    String signIn(
            @RequestParam(defaultValue = "") String key,
            Model model,
            HttpServletRequest request,
            HttpServletResponse response) {
        if (sessions.signIn(key.strip(), request, response)) {
            return Form.back(ReturnLink.take(request, response));
        }
        response.setStatus(HttpServletResponse.SC_UNAUTHORIZED);
        model.addAttribute("error", "That key is not valid. It may have been revoked.");
        return form(null, model);
    }

    @PostMapping("/logout")
    String signOut(HttpServletRequest request, HttpServletResponse response) {
        sessions.signOut(request, response);
        return "redirect:/login";
    }

    @GetMapping("/")
    String start(@AuthenticationPrincipal ApiKey me) {
        List<Head> choices = ledgers.list(me.ledger(), PageRequest.first(2)).data();
        return choices.size() == 1 ? "redirect:/ledgers/" + choices.get(0).ledger() : "redirect:/ledgers";
    }

    @GetMapping("/zone")
    String zones(Model model) {
        model.addAttribute(
                "zones",
                ZoneId.getAvailableZoneIds().stream()
                        .filter(id -> id.matches("(?!Etc|SystemV)[A-Z][a-z]+/.*"))
                        .sorted()
                        .toList());
        return "zone";
    }

    @PostMapping("/zone")
    String chooseZone(
            @RequestParam String zone,
            @RequestParam @Nullable String back,
            HttpServletRequest request,
            HttpServletResponse response) {
        Cookies.set(request, response, Form.ZONE_COOKIE, Scalars.zone(zone).getId(), Duration.ofDays(400));
        return Form.back(ReturnLink.checked(back));
    }

    @GetMapping("/ledgers")
    String choose(@AuthenticationPrincipal ApiKey me, PageRequest page, Model model) {
        model.addAttribute("page", ledgers.list(me.ledger(), page));
        return "ledgers";
    }

    @RequestMapping("/denied/{reason}")
    @ResponseStatus(HttpStatus.FORBIDDEN)
    String denied(@PathVariable String reason, Model model) {
        model.addAttribute("title", "Not allowed")
                .addAttribute(
                        "error",
                        reason.equals("form")
                                ? "This form has expired, or came from another site. Go back, reload the page and try again."
                                : "Your role, ledger or policy does not allow this.");
        return "problem";
    }
}
