package io.tallyport.web.console.approval;

import static java.util.Objects.requireNonNullElse;

import io.tallyport.application.approval.ApprovalService;
import io.tallyport.application.ledger.Caller;
import io.tallyport.application.memory.Budget;
import io.tallyport.application.paging.Page;
import io.tallyport.application.paging.PageRequest;
import io.tallyport.domain.access.Resource;
import io.tallyport.domain.approval.Approval;
import io.tallyport.domain.approval.ApprovalStatus;
import io.tallyport.domain.approval.Outlay;
import io.tallyport.domain.approval.Prospect;
import io.tallyport.domain.input.Coded;
import io.tallyport.domain.input.Rejection;
import io.tallyport.domain.ledger.Fact;
import io.tallyport.domain.ledger.Refusal;
import io.tallyport.domain.order.Order;
import io.tallyport.domain.transfer.Transfer;
import io.tallyport.web.console.AccountNames;
import io.tallyport.web.console.EventSentences;
import io.tallyport.web.console.Form;
import io.tallyport.web.console.Powers;
import io.tallyport.web.http.Loads;
import io.tallyport.web.http.Scoped;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.util.StringUtils;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;

/** The requests that wait for a second person, each with what it would do now. */
@Controller
@RequestMapping("/ledgers/{ledger}/approvals")
@Scoped(Resource.APPROVALS)
class ApprovalPages {
    private static final int PAGE = 20;

    /**
     * One approval.
     *
     * @param trouble why it would move nothing now
     * @param obstacle why this person may not approve it
     * @param made a path under the ledger's, to what it made
     */
    public record Card(
            Approval approval,
            String what,
            @Nullable String description,
            String requester,
            @Nullable String decider,
            Outlay outlay,
            @Nullable String trouble,
            @Nullable String obstacle,
            boolean own,
            @Nullable String made) {}

    private final ApprovalService approvals;
    private final EventSentences sentences;

    ApprovalPages(ApprovalService approvals, EventSentences sentences) {
        this.approvals = approvals;
        this.sentences = sentences;
    }

    @GetMapping
    @Loads(2 * Budget.PAGE)
    String inbox(Caller caller, @RequestParam @Nullable ApprovalStatus status, PageRequest page, Model model) {
        ApprovalStatus shown = requireNonNullElse(status, ApprovalStatus.PENDING);
        Page<Approval> found = approvals.list(caller.ledger(), shown, new PageRequest(PAGE, page.cursor()));
        model.addAttribute("page", new Page<>(cards(caller, found.data(), model), found.next()))
                .addAttribute("status", shown.code())
                .addAttribute("most", 5);
        return "approvals";
    }

    @GetMapping("/{id}")
    @Loads(2 * Budget.PAGE)
    String show(Caller caller, @PathVariable String id, Model model) {
        Approval approval = approvals.get(caller.ledger(), id);
        model.addAttribute("card", cards(caller, List.of(approval), model).get(0))
                .addAttribute("most", Transfer.MAX_LEGS);
        return "approval";
    }

    @PostMapping("/{id}/{step:approval|rejection}")
    @Loads(2 * Budget.PAGE)
    String decide(
            Caller caller,
            @PathVariable String id,
            @PathVariable String step,
            HttpServletRequest request,
            HttpServletResponse response,
            Model model) {
        return Form.attempt(
                model,
                response,
                () -> {
                    (step.equals("approval")
                                    ? approvals.approve(caller, id)
                                    : approvals.reject(
                                            caller,
                                            id,
                                            Form.of(request).required("reason", "The reason", text -> text)))
                            .orElseThrow();
                    return Form.redirect(caller, "/approvals/" + id);
                },
                () -> show(caller, id, model));
    }

    private List<Card> cards(Caller caller, List<Approval> found, Model model) {
        List<Prospect> prospects = approvals.prospects(caller.ledger(), found);
        AccountNames.of(model)
                .learn(found.stream()
                        .flatMap(approval ->
                                approval.shown().accounts().stream().limit(found.size() == 1 ? Long.MAX_VALUE : 10))
                        .toList());
        return IntStream.range(0, found.size())
                .mapToObj(i -> card(caller, found.get(i), prospects.get(i), Powers.of(model)))
                .toList();
    }

    private Card card(Caller caller, Approval approval, Prospect prospect, Powers may) {
        Approval.Verdict verdict = approval.verdict();
        Optional<Fact> result = approvals.result(approval);
        Optional<Refusal> refusal = result.flatMap(Refusal::of);
        Coded code = refusal.<Coded>map(Refusal::code).orElse(prospect.code());
        // A refusal's own words can tell a balance.
        String trouble = code instanceof Refusal.Code known && !may.read("accounts")
                ? known.explanation().meaning()
                : refusal.map(Refusal::detail).orElse(prospect.detail());
        Outlay outlay = result.orElse(null) instanceof Transfer posted
                ? Outlay.of(posted)
                : prospect.outlay().lines().isEmpty() ? approval.shown() : prospect.outlay();
        return new Card(
                approval,
                what(approval),
                (String) approval.request().get("description"),
                sentences.name(approval.requestedBy()),
                verdict == null ? null : sentences.name(verdict.by()),
                outlay,
                trouble,
                approval.obstacle(caller.actor(), caller.policy())
                        .map(Rejection::problem)
                        .orElse(null),
                approval.requestedBy().equals(caller.actor()),
                result.filter(fact -> refusal.isEmpty())
                        .map(ApprovalPages::path)
                        .orElse(null));
    }

    private static String what(Approval approval) {
        return switch (approval.operation()) {
            case "reversal" -> "Refund";
            case "payment" -> "Transfer";
            case "template" -> "Transfer by the template " + approval.request().get("template");
            case "adjustment" -> "Rise of a hold";
            case "capture" -> "Capture of a hold";
            case "retry" -> "Retry of the schedule " + approval.request().get("schedule");
            default -> StringUtils.capitalize(approval.operation());
        };
    }

    private static String path(Fact made) {
        return (made.type().startsWith("hold.") ? "/holds/" : "/transfers/")
                + made.data().get(made.type().equals(Order.EVENT) ? "transfer" : "id");
    }
}
