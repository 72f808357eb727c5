package io.tallyport.web.console.transfer;

import io.tallyport.application.ledger.Caller;
import io.tallyport.application.transfer.Transfers;
import io.tallyport.application.write.DryRuns;
import io.tallyport.domain.access.Resource;
import io.tallyport.domain.account.AccountId;
import io.tallyport.domain.transfer.Leg;
import io.tallyport.domain.transfer.PostTransfer;
import io.tallyport.web.console.AccountField;
import io.tallyport.web.console.AccountNames;
import io.tallyport.web.console.ConfirmationStep;
import io.tallyport.web.console.Form;
import io.tallyport.web.console.Format;
import io.tallyport.web.http.Scoped;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.List;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestMethod;

/** The transfer form: fill in, confirm, send. */
@Controller
@RequestMapping("/ledgers/{ledger}")
@Scoped(Resource.TRANSFERS)
class PaymentPages {

    private final AccountField accountField;
    private final Transfers transfers;
    private final DryRuns dryRuns;

    PaymentPages(AccountField accountField, Transfers transfers, DryRuns dryRuns) {

        this.accountField = accountField;
        this.transfers = transfers;
        this.dryRuns = dryRuns;
    }

    /** Each showing of the form has a new key, which it keeps through confirmation however often that is reloaded. */
    @RequestMapping(
            path = "/pay",
            method = {RequestMethod.GET, RequestMethod.POST})
    String form(Caller caller, Model model) {
        model.addAttribute("key", Form.newKey());
        return "pay";
    }

    @PostMapping("/pay/review")
    String review(Caller caller, HttpServletRequest request, HttpServletResponse response, Model model) {
        return Form.attempt(
                model,
                response,
                () -> {
                    Form form = accountField.withParties(caller, Form.of(request));
                    Leg leg = ConfirmationStep.rehearse(dryRuns, caller, payment(form))
                            .legs()
                            .get(0);
                    AccountNames names = AccountNames.of(model);
                    Format format = new Format(request);
                    return new ConfirmationStep(
                                    "Confirm the transfer",
                                    "Send the money",
                                    "/transfers",
                                    "/pay",
                                    ConfirmationStep.facts(
                                            "Amount",
                                            format.money(leg.amount()),
                                            "From",
                                            describe(names, leg.from()),
                                            "To",
                                            describe(names, leg.to()),
                                            "The payer is left with",
                                            format.money(leg.debit().balanceAfter()),
                                            "Description",
                                            form.text("description")),
                                    List.of())
                            .show(form, model);
                },
                () -> form(caller, model));
    }

    @PostMapping("/transfers")
    String send(Caller caller, HttpServletRequest request, HttpServletResponse response, Model model) {
        Form form = Form.of(request);
        return Form.attempt(
                model,
                response,
                () -> Form.redirect(
                        caller,
                        "/transfers/"
                                + transfers
                                        .post(caller, form.key(), payment(form))
                                        .orElseThrow()
                                        .id() + "?posted"),
                () -> form(caller, model));
    }

    private static PostTransfer payment(Form form) {
        return new PostTransfer(List.of(form.move()), List.of(), form.memo());
    }

    private static String describe(AccountNames names, AccountId id) {
        return names.asset(id).isPresent() ? names.full(id) : id + ", which this opens";
    }
}
