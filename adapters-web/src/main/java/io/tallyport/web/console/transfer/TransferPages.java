package io.tallyport.web.console.transfer;

import io.tallyport.application.label.LabelService;
import io.tallyport.application.ledger.Caller;
import io.tallyport.application.paging.PageRequest;
import io.tallyport.application.search.HistoryService;
import io.tallyport.application.search.Payment;
import io.tallyport.application.transfer.TransferHistory;
import io.tallyport.application.transfer.Transfers;
import io.tallyport.application.write.DryRuns;
import io.tallyport.domain.access.Resource;
import io.tallyport.domain.input.Rejection;
import io.tallyport.domain.label.Labels;
import io.tallyport.domain.ledger.Origin;
import io.tallyport.domain.ledger.RecordIds;
import io.tallyport.domain.money.Amount;
import io.tallyport.domain.money.Money;
import io.tallyport.domain.transfer.Reverse;
import io.tallyport.domain.transfer.Reversible;
import io.tallyport.domain.transfer.Transfer;
import io.tallyport.web.console.ConfirmationStep;
import io.tallyport.web.console.EventSentences;
import io.tallyport.web.console.Form;
import io.tallyport.web.console.Format;
import io.tallyport.web.http.Scoped;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;

/** One transfer, its refunds and its labels. */
@Controller
@RequestMapping("/ledgers/{ledger}/transfers/{id}")
@Scoped(Resource.TRANSFERS)
class TransferPages {
    private final TransferHistory history;
    private final HistoryService events;
    private final Transfers transfers;
    private final LabelService labels;
    private final DryRuns dryRuns;
    private final EventSentences sentences;

    TransferPages(
            TransferHistory history,
            HistoryService events,
            Transfers transfers,
            LabelService labels,
            DryRuns dryRuns,
            EventSentences sentences) {
        this.history = history;
        this.events = events;
        this.transfers = transfers;
        this.labels = labels;
        this.dryRuns = dryRuns;
        this.sentences = sentences;
    }

    @GetMapping
    String show(Caller caller, @PathVariable String id, Model model) {
        TransferHistory.Linked linked = history.get(caller.ledger(), id);
        Transfer transfer = linked.transfer();
        Reversible reversible = history.remaining(caller.ledger(), id);
        List<Money> remaining = reversible.remaining();
        Origin origin = events.origin(caller.ledger(), transfer.sequence());
        model.addAttribute("transfer", transfer)
                .addAttribute("payment", Payment.of(transfer, null, Payment.Refund.of(reversible)))
                .addAttribute("reversals", linked.reversals())
                .addAttribute("remaining", remaining)
                .addAttribute("askedBy", sentences.name(origin.actor()))
                .addAttribute("askedUnder", origin.key())
                .addAttribute(
                        "approvedBy",
                        transfer.link().approval() == null
                                ? null
                                : sentences.name(transfer.link().approval().approvedBy()))
                .addAttribute(
                        "labels",
                        labels.get(caller.ledger(), Labels.Id.of(transfer)).values())
                .addAttribute(
                        "happenings",
                        sentences.of(events.ofTransfer(transfer, PageRequest.first(20))
                                .data()))
                .addAttribute("key", Form.newKey())
                .addAttribute(
                        "oneAsset",
                        remaining.stream().map(Money::asset).distinct().count() == 1)
                .addAttribute(
                        "refundable",
                        transfer.reversesId() == null && remaining.stream().anyMatch(Money::isPositive));
        return "transfer";
    }

    @PostMapping("/reversals/review")
    @Scoped(Resource.REVERSALS)
    String review(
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
                    Transfer refund = ConfirmationStep.rehearse(dryRuns, caller, refund(caller, id, form));
                    String sum = Payment.of(refund, null, Payment.Refund.IS_ONE).paid().stream()
                            .map(new Format(request)::money)
                            .collect(Collectors.joining(" and "));
                    // The legs are sent as they are shown, so another refund in between cannot change them.
                    Map<String, String> fields = new HashMap<>(form.values());
                    fields.keySet().removeIf(name -> name.equals("amount") || name.startsWith("leg"));
                    IntStream.range(0, refund.legs().size())
                            .forEach(i -> fields.put(
                                    "leg" + refund.link().reversedLegs().get(i),
                                    refund.legs().get(i).amount().toString()));
                    return new ConfirmationStep(
                                    "Confirm the refund",
                                    "Send the refund",
                                    "/transfers/" + id + "/reversals",
                                    "/transfers/" + id,
                                    ConfirmationStep.facts(
                                            "Goes back",
                                            sum,
                                            "Reason",
                                            form.text("description"),
                                            "Note",
                                            "A refund cannot be reversed."),
                                    refund.legs())
                            .show(refund.legs().size() > 100 ? form : new Form(fields, form.zone()), model);
                },
                () -> show(caller, id, model));
    }

    @PostMapping("/reversals")
    @Scoped(Resource.REVERSALS)
    String send(
            Caller caller,
            @PathVariable String id,
            HttpServletRequest request,
            HttpServletResponse response,
            Model model) {
        Form form = Form.of(request);
        return Form.attempt(
                model,
                response,
                () -> Form.redirect(
                        caller,
                        "/transfers/"
                                + transfers
                                        .post(caller, form.key(), refund(caller, id, form))
                                        .orElseThrow()
                                        .id() + "?posted"),
                () -> show(caller, id, model));
    }

    private static Reverse refund(Caller caller, String id, Form form) {
        Map<Integer, Amount> parts = new HashMap<>();
        form.values().keySet().stream()
                .filter(name -> name.matches("leg[0-9]{1,3}") && form.text(name) != null)
                .forEach(name -> parts.put(Integer.valueOf(name.substring(3)), form.amount(name, "A leg's amount")));
        Amount amount = form.amount("amount", "The amount");
        if (amount != null && !parts.isEmpty()) {
            throw Rejection.invalid(
                    "The amount", "cannot be given together with amounts for the legs. Fill in one or the other");
        }
        return new Reverse(RecordIds.TRANSFER.parse(caller.ledger(), id), amount, parts, form.memo(), amount != null);
    }

    @PostMapping("/labels")
    String label(
            Caller caller,
            @PathVariable String id,
            HttpServletRequest request,
            HttpServletResponse response,
            Model model) {
        return Form.attempt(
                model,
                response,
                () -> {
                    labels.label(caller, id, Form.of(request).labelPatch()).orElseThrow();
                    return Form.redirect(caller, "/transfers/" + id);
                },
                () -> show(caller, id, model));
    }
}
