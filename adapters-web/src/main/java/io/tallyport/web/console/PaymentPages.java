package io.tallyport.web.console;

import io.tallyport.application.account.AccountService;
import io.tallyport.application.ledger.Caller;
import io.tallyport.application.transfer.Transfers;
import io.tallyport.domain.account.Account;
import io.tallyport.domain.account.AccountId;
import io.tallyport.domain.ledger.RefusedException;
import io.tallyport.domain.money.Amount;
import io.tallyport.domain.transfer.Instruction;
import io.tallyport.domain.transfer.PostTransfer;
import io.tallyport.domain.transfer.Transfer;
import io.tallyport.web.http.Fields;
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
class PaymentPages {
    private final AccountService accounts;
    private final Transfers transfers;

    PaymentPages(AccountService accounts, Transfers transfers) {
        this.accounts = accounts;
        this.transfers = transfers;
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
                    Instruction.Move move = move(Form.of(request));
                    Account from = accounts.get(caller.ledger(), move.from());
                    from.asset().check("The amount", move.amount().value()).ifPresent(refusal -> {
                        throw new RefusedException(refusal);
                    });
                    model.addAttribute("from", from)
                            .addAttribute("to", accounts.get(caller.ledger(), move.to()))
                            .addAttribute(
                                    "amount", from.asset().money(move.amount().value()));
                    return "confirm";
                },
                () -> form(caller, model));
    }

    @PostMapping("/transfers")
    String send(Caller caller, HttpServletRequest request, HttpServletResponse response, Model model) {
        Form form = Form.of(request);
        return Form.attempt(
                model,
                response,
                () -> {
                    Transfer posted = transfers
                            .post(caller, form.key(), new PostTransfer(List.of(move(form)), List.of(), form.memo()))
                            .orElseThrow();
                    return Form.redirect(caller, "/transfers/" + posted.id() + "?posted");
                },
                () -> form(caller, model));
    }

    private static Instruction.Move move(Form form) {
        AccountId from = form.required("from", "The paying account", AccountId::new);
        AccountId to = form.required("to", "The receiving account", AccountId::new);
        Amount amount = form.required("amount", "The amount", Amount::of);
        return Fields.named("The receiving account", () -> new Instruction.Move(from, to, amount));
    }
}
