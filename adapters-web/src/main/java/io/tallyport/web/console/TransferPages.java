package io.tallyport.web.console;

import io.tallyport.application.journal.TransferQuery;
import io.tallyport.application.ledger.Caller;
import io.tallyport.application.paging.PageRequest;
import io.tallyport.application.transfer.TransferHistory;
import io.tallyport.application.transfer.Transfers;
import io.tallyport.domain.account.AccountId;
import io.tallyport.domain.input.Metadata;
import io.tallyport.domain.ledger.IdempotencyKey;
import io.tallyport.domain.ledger.RecordIds;
import io.tallyport.domain.money.Amount;
import io.tallyport.domain.money.Money;
import io.tallyport.domain.transfer.Reverse;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.List;
import java.util.Map;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;

@Controller
@RequestMapping("/ledgers/{ledger}/transfers")
class TransferPages {
    private final TransferHistory history;
    private final Transfers transfers;

    TransferPages(TransferHistory history, Transfers transfers) {
        this.history = history;
        this.transfers = transfers;
    }

    @GetMapping
    String list(Caller caller, PageRequest page, HttpServletRequest request, Model model) {
        Form form = Form.of(request);
        TransferQuery query = new TransferQuery(
                form.optional("account", "The account", AccountId::new),
                form.optional("key", "The key", IdempotencyKey::new),
                null,
                null,
                Metadata.NONE,
                false);
        model.addAttribute("page", history.list(caller.ledger(), query, page));
        return "transfers";
    }

    @GetMapping("/{id}")
    String show(Caller caller, @PathVariable String id, Model model) {
        TransferHistory.Linked linked = history.get(caller.ledger(), id);
        List<Money> remaining = history.remaining(caller.ledger(), id).remaining();
        model.addAttribute("transfer", linked.transfer())
                .addAttribute("reversals", linked.reversals())
                .addAttribute("remaining", remaining)
                .addAttribute("key", Form.newKey())
                .addAttribute(
                        "refundable",
                        linked.transfer().reversesId() == null
                                && remaining.stream().anyMatch(Money::isPositive));
        return "transfer";
    }

    @PostMapping("/{id}/reversals")
    String refund(
            Caller caller,
            @PathVariable String id,
            HttpServletRequest request,
            HttpServletResponse response,
            Model model) {
        Form form = Form.of(request);
        return Form.attempt(
                model,
                response,
                () -> {
                    Reverse command = new Reverse(
                            RecordIds.TRANSFER.parse(caller.ledger(), id),
                            form.optional("amount", "The amount", Amount::of),
                            Map.of(),
                            form.memo());
                    return Form.redirect(
                            caller,
                            "/transfers/"
                                    + transfers
                                            .post(caller, form.key(), command)
                                            .orElseThrow()
                                            .id() + "?posted");
                },
                () -> show(caller, id, model));
    }
}
