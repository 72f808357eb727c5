package io.tallyport.web.console;

import io.tallyport.application.access.ApiKey;
import io.tallyport.application.account.AccountService;
import io.tallyport.application.time.SandboxClock;
import io.tallyport.domain.ledger.LedgerId;
import io.tallyport.web.http.Problem;
import io.tallyport.web.http.Problems;
import io.tallyport.web.security.KeyAuthentication;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.time.Clock;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.core.annotation.Order;
import org.springframework.http.HttpHeaders;
import org.springframework.security.core.context.SecurityContextHolder;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.ControllerAdvice;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.ModelAttribute;

/** What every page has: who is signed in, the navigation, and a page for whatever goes wrong. */
@ControllerAdvice(basePackageClasses = PageFrame.class)
@Order(0)
class PageFrame {

    private static final Pattern LEDGER = Pattern.compile("/ledgers/([A-Za-z0-9_.-]+)/?([a-z-]*).*");

    /** One entry of the navigation. */
    public record Section(String href, String label, boolean current) {}

    private final Problems problems;

    private final AccountService accounts;
    private final String version;
    private final Clock clock;

    PageFrame(Problems problems, AccountService accounts, @Value("${tallyport.version:}") String version, Clock clock) {
        this.clock = clock;
        this.version = version;
        this.problems = problems;
        this.accounts = accounts;
    }

    @ModelAttribute
    void fill(Model model, HttpServletRequest request) {
        Format format = new Format(request);
        model.addAttribute("sandboxTime", clock instanceof SandboxClock ? clock.instant() : null);
        model.addAttribute("fmt", format).addAttribute("form", Form.of(request).values());
        if (!(SecurityContextHolder.getContext().getAuthentication() instanceof KeyAuthentication signedIn)
                || request.getServletPath().equals("/login")) {
            return;
        }
        ApiKey me = signedIn.getPrincipal();
        Matcher path = LEDGER.matcher(request.getServletPath());
        String ledger = path.matches() ? path.group(1) : null;
        if (ledger != null) {
            Powers may = new Powers(signedIn.getDetails(), ledger);
            model.addAttribute("ledger", ledger)
                    .addAttribute("base", request.getContextPath() + "/ledgers/" + ledger)
                    .addAttribute("may", may)
                    .addAttribute(
                            "accountNames",
                            new AccountNames(ids ->
                                    may.read("accounts") ? accounts.findAll(new LedgerId(ledger), ids) : Map.of()));
        }
        model.addAttribute("me", me)
                .addAttribute("version", version)
                .addAttribute(
                        "navigation",
                        Navigation.of(
                                signedIn.getDetails(),
                                request.getContextPath(),
                                ledger,
                                ledger == null ? request.getServletPath().substring(1) : path.group(2)));
    }

    @ExceptionHandler
    String explain(Exception thrown, Model model, HttpServletRequest request, HttpServletResponse response)
            throws Exception {
        // A download has taken the output stream, so no page can follow.
        if (response.isCommitted() || response.containsHeader(HttpHeaders.CONTENT_DISPOSITION)) {
            throw thrown;
        }

        Problem problem = problems.of(thrown);
        response.setStatus(problem.status());
        if (problem.status() == 503 || problem.status() == 429) {
            response.setHeader(HttpHeaders.RETRY_AFTER, Problem.RETRY_AFTER_SECONDS);
        }
        fill(model, request);
        model.addAttribute(
                        "title",
                        problem.status() == 404
                                ? "Not found"
                                : problem.status() == 403
                                        ? "Not allowed"
                                        : problem.status() >= 500 ? "Something went wrong" : "That did not work")
                .addAttribute(
                        "error",
                        problem.status() == 503
                                ? "The ledger is busy. Reload this page: that never moves money twice."
                                : problem.detail());
        if (problem.facts().get("errors") instanceof List<?> faults && faults.size() > 1) {
            model.addAttribute("faults", faults);
        }
        return "problem";
    }
}
