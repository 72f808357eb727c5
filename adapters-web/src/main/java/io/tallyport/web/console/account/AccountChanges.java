package io.tallyport.web.console.account;

import io.tallyport.application.account.AccountService;
import io.tallyport.application.label.LabelService;
import io.tallyport.application.ledger.Caller;
import io.tallyport.application.memory.Budget;
import io.tallyport.domain.access.Resource;
import io.tallyport.domain.account.AccountId;
import io.tallyport.domain.account.AccountStatus;
import io.tallyport.domain.account.AmendAccount;
import io.tallyport.domain.account.Limit;
import io.tallyport.domain.account.Rules;
import io.tallyport.domain.input.Rejection;
import io.tallyport.domain.ledger.Outcome;
import io.tallyport.files.value.TypedAmount;
import io.tallyport.web.console.Form;
import io.tallyport.web.http.Fields;
import io.tallyport.web.http.Loads;
import io.tallyport.web.http.Scoped;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.math.BigDecimal;
import java.time.ZoneOffset;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;

/** What an account's page can change: its terms, its status, its limits and its labels. */
@Controller
@RequestMapping("/ledgers/{ledger}/accounts/{id}")
@Scoped(Resource.ACCOUNTS)
class AccountChanges {
    private final AccountService accounts;
    private final LabelService labels;
    private final AccountPage page;

    AccountChanges(AccountService accounts, LabelService labels, AccountPage page) {
        this.accounts = accounts;
        this.labels = labels;
        this.page = page;
    }

    @PostMapping
    @Loads(2 * Budget.PAGE)
    String changeTerms(
            Caller caller,
            @PathVariable AccountId id,
            HttpServletRequest request,
            HttpServletResponse response,
            Model model) {
        Form form = Form.of(request);
        return attempt(caller, id, request, response, model, () -> {
            BigDecimal alert = form.optional("alertBelow", "The alert", TypedAmount::of);
            return accounts.amend(
                    caller,
                    new AmendAccount(
                            id,
                            old -> AccountListPages.terms(form, old.metadata()),
                            null,
                            old -> form.values().containsKey("alertBelow") ? new Rules(old.limits(), alert) : old));
        });
    }

    @GetMapping("/status")
    String confirmStatus(Caller caller, @PathVariable AccountId id, @RequestParam AccountStatus to, Model model) {
        model.addAttribute("account", accounts.get(caller.ledger(), id)).addAttribute("to", to.code());
        return "account-status";
    }

    @PostMapping("/status")
    String changeStatus(
            Caller caller,
            @PathVariable AccountId id,
            @RequestParam AccountStatus to,
            HttpServletRequest request,
            HttpServletResponse response,
            Model model) {
        String reason = Form.of(request).text("reason");
        return Form.attempt(
                model,
                response,
                () -> {
                    accounts.amend(
                                    caller,
                                    new AmendAccount(
                                            id,
                                            terms -> terms,
                                            to,
                                            rules -> rules,
                                            to == AccountStatus.FROZEN ? Fields.required("A reason", reason) : reason))
                            .orElseThrow();
                    return Form.redirect(caller, "/accounts/" + id);
                },
                () -> confirmStatus(caller, id, to, model));
    }

    /** A limit replaces those of its side and period, so sending the form again adds nothing. */
    @PostMapping("/limits")
    @Loads(2 * Budget.PAGE)
    String changeLimit(
            Caller caller,
            @PathVariable AccountId id,
            @RequestParam Limit.Side on,
            @RequestParam Limit.Per per,
            HttpServletRequest request,
            HttpServletResponse response,
            Model model) {
        Form form = Form.of(request);
        return attempt(caller, id, request, response, model, () -> {
            Long count = form.optional("count", "The count", text -> {
                if (!text.matches("[0-9]{1,15}")) {
                    throw Rejection.invalid("count", "must be a whole number");
                }
                return Long.valueOf(text);
            });
            List<Limit> added = form.text("remove") != null
                    ? List.of()
                    : List.of(new Limit(
                            on,
                            per,
                            form.optional("most", "The amount", TypedAmount::of),
                            count,
                            per == Limit.Per.TRANSFER ? ZoneOffset.UTC : form.zone()));
            return accounts.amend(
                    caller,
                    new AmendAccount(
                            id,
                            terms -> terms,
                            null,
                            old -> new Rules(
                                    Stream.concat(
                                                    old.limits().stream()
                                                            .filter(limit -> limit.on() != on || limit.per() != per),
                                                    added.stream())
                                            .toList(),
                                    old.alertBelow())));
        });
    }

    @PostMapping("/labels")
    @Loads(2 * Budget.PAGE)
    String label(
            Caller caller,
            @PathVariable AccountId id,
            HttpServletRequest request,
            HttpServletResponse response,
            Model model) {
        return attempt(
                caller,
                id,
                request,
                response,
                model,
                () -> labels.amend(
                        caller,
                        new AmendAccount(id, terms -> terms, null),
                        Form.of(request).labelPatch()));
    }

    private String attempt(
            Caller caller,
            AccountId id,
            HttpServletRequest request,
            HttpServletResponse response,
            Model model,
            Supplier<Outcome<?>> change) {
        return Form.attempt(
                model,
                response,
                () -> {
                    change.get().orElseThrow();
                    return Form.redirect(caller, "/accounts/" + id);
                },
                () -> page.show(caller, id, request, model));
    }
}
