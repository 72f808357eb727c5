package io.tallyport.web.console.hold;

import io.tallyport.application.hold.HoldService;
import io.tallyport.application.ledger.Caller;
import io.tallyport.application.paging.PageRequest;
import io.tallyport.application.search.HistoryService;
import io.tallyport.application.search.SearchService;
import io.tallyport.application.write.DryRuns;
import io.tallyport.domain.access.Resource;
import io.tallyport.domain.account.AccountId;
import io.tallyport.domain.hold.AdjustHold;
import io.tallyport.domain.hold.CaptureHold;
import io.tallyport.domain.hold.Hold;
import io.tallyport.domain.hold.HoldStatus;
import io.tallyport.domain.hold.PlaceHold;
import io.tallyport.domain.hold.ReleaseHold;
import io.tallyport.domain.input.Metadata;
import io.tallyport.domain.ledger.Outcome;
import io.tallyport.domain.money.Amount;
import io.tallyport.domain.transfer.Instruction;
import io.tallyport.domain.transfer.Memo;
import io.tallyport.domain.transfer.Transfer;
import io.tallyport.web.console.AccountField;
import io.tallyport.web.console.AccountNames;
import io.tallyport.web.console.ConfirmationStep;
import io.tallyport.web.console.Downloads;
import io.tallyport.web.console.EventSentences;
import io.tallyport.web.console.Form;
import io.tallyport.web.console.Format;
import io.tallyport.web.console.Powers;
import io.tallyport.web.http.Fields;
import io.tallyport.web.http.Loads;
import io.tallyport.web.http.Scoped;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;

/** Holds: the list, placing one, and each one's own page. */
@Controller
@RequestMapping("/ledgers/{ledger}/holds")
@Scoped(Resource.HOLDS)
class HoldPages {
    private static final String STEP = "/{id}/{step:adjustments|captures|releases}";

    private final HoldService holds;
    private final HistoryService history;
    private final SearchService search;
    private final DryRuns dryRuns;
    private final AccountField accountField;
    private final EventSentences sentences;
    private final Downloads downloads;

    HoldPages(
            HoldService holds,
            HistoryService history,
            SearchService search,
            DryRuns dryRuns,
            AccountField accountField,
            EventSentences sentences,
            Downloads downloads) {
        this.holds = holds;
        this.history = history;
        this.search = search;
        this.dryRuns = dryRuns;
        this.accountField = accountField;
        this.sentences = sentences;
        this.downloads = downloads;
    }

    @GetMapping
    String list(
            Caller caller,
            @RequestParam @Nullable HoldStatus status,
            PageRequest page,
            HttpServletRequest request,
            HttpServletResponse response,
            Model model) {
        return Form.attempt(
                model,
                response,
                () -> {
                    model.addAttribute(
                            "page",
                            holds.list(
                                    caller.ledger(),
                                    accountField.optional(caller, Form.of(request), "account", "The account"),
                                    status,
                                    page));
                    return "holds";
                },
                () -> "holds");
    }

    @GetMapping(params = "format=csv")
    @Loads(Loads.LATER)
    void download(
            Caller caller,
            @RequestParam @Nullable HoldStatus status,
            HttpServletRequest request,
            HttpServletResponse response)
            throws IOException {
        AccountId account = accountField.optional(caller, Form.of(request), "account", "The account");
        Format format = new Format(request);
        downloads.send(
                response,
                "holds",
                "hold,placed,payer,payee,total,captured,held,asset,status,expires,description",
                page -> holds.list(caller.ledger(), account, status, page),
                (hold, out) -> out.row(
                        hold.id(),
                        format.exact(hold.recordedAt()),
                        hold.from(),
                        hold.to(),
                        hold.amount(),
                        hold.captured(),
                        hold.remaining(),
                        hold.amount().asset(),
                        hold.status().code(),
                        hold.expiresAt() == null ? null : format.exact(hold.expiresAt()),
                        hold.description()));
    }

    @GetMapping("/new")
    String form(Caller caller, Model model) {
        model.addAttribute("key", Form.newKey());
        return "hold-new";
    }

    @PostMapping("/review")
    String reviewNew(Caller caller, HttpServletRequest request, HttpServletResponse response, Model model) {
        return Form.attempt(
                model,
                response,
                () -> {
                    Form form = accountField.withParties(caller, Form.of(request));
                    return new ConfirmationStep(
                                    "Confirm the hold",
                                    "Place the hold",
                                    "/holds",
                                    "/holds/new",
                                    facts(
                                            ConfirmationStep.rehearse(dryRuns, caller, placing(form)),
                                            new Format(request),
                                            AccountNames.of(model)),
                                    List.of())
                            .show(form, model);
                },
                () -> form(caller, model));
    }

    @PostMapping
    String place(Caller caller, HttpServletRequest request, HttpServletResponse response, Model model) {
        Form form = Form.of(request);
        return Form.attempt(
                model,
                response,
                () -> Form.redirect(
                        caller,
                        "/holds/"
                                + holds.place(caller, form.key(), placing(form))
                                        .orElseThrow()
                                        .id()),
                () -> form(caller, model));
    }

    private static PlaceHold placing(Form form) {
        Instruction.Move move = form.move();
        return new PlaceHold(
                move.from(),
                move.to(),
                move.amount(),
                form.time("expires", "The expiry"),
                form.text("description"),
                Metadata.NONE);
    }

    private static Map<String, String> facts(Hold hold, Format format, AccountNames names) {
        return ConfirmationStep.facts(
                "From",
                names.full(hold.from()),
                "To",
                names.full(hold.to()),
                "Held afterwards",
                format.money(hold.remaining()),
                "Expires",
                hold.expiresAt() == null ? "Never" : format.time(hold.expiresAt()) + " " + format.zone(),
                "Description",
                hold.description());
    }

    @GetMapping("/{id}")
    String show(Caller caller, @PathVariable String id, Model model) {
        Hold hold = holds.get(caller.ledger(), id);
        model.addAttribute("hold", hold)
                .addAttribute("captures", Powers.of(model).read("transfers") ? search.captures(hold, 50) : List.of())
                .addAttribute(
                        "happenings",
                        sentences.of(history.ofHold(hold, PageRequest.first(50)).data()))
                .addAttribute("key", Form.newKey());
        return "hold";
    }

    @PostMapping(STEP + "/review")
    String review(
            Caller caller,
            @PathVariable String id,
            @PathVariable String step,
            HttpServletRequest request,
            HttpServletResponse response,
            Model model) {
        Form form = Form.of(request);
        Format format = new Format(request);
        String page = "/holds/" + id;
        return Form.attempt(
                model,
                response,
                () -> {
                    Hold hold = holds.get(caller.ledger(), id);
                    if (step.equals("captures")) {
                        Transfer paid = ConfirmationStep.rehearse(dryRuns, caller, capture(hold.key(), form));
                        return new ConfirmationStep(
                                        "Confirm the capture",
                                        "Capture the money",
                                        page + "/captures",
                                        page,
                                        ConfirmationStep.facts(
                                                form.text("keep") == null ? "Released" : "Still held",
                                                format.money(hold.remaining().minus(paid.amount()))),
                                        paid.legs())
                                .show(form.with("amount", paid.amount()), model);
                    }
                    if (step.equals("adjustments")) {
                        return new ConfirmationStep(
                                        "Confirm the adjustment",
                                        "Adjust the hold",
                                        page + "/adjustments",
                                        page,
                                        facts(
                                                ConfirmationStep.rehearse(
                                                        dryRuns, caller, adjustment(hold.key(), form)),
                                                format,
                                                AccountNames.of(model)),
                                        List.of())
                                .show(form, model);
                    }
                    ConfirmationStep.rehearse(dryRuns, caller, new ReleaseHold(hold.key()));
                    return new ConfirmationStep(
                                    "Confirm the release",
                                    "Release the hold",
                                    page + "/releases",
                                    page,
                                    ConfirmationStep.facts(
                                            "Available again",
                                            format.money(hold.remaining()),
                                            "To",
                                            AccountNames.of(model).full(hold.from())),
                                    List.of())
                            .show(form, model);
                },
                () -> show(caller, id, model));
    }

    @PostMapping(STEP)
    String send(
            Caller caller,
            @PathVariable String id,
            @PathVariable String step,
            HttpServletRequest request,
            HttpServletResponse response,
            Model model) {
        Form form = Form.of(request);
        Hold.Id hold = Hold.Id.parse(caller.ledger(), id);
        return Form.attempt(
                model,
                response,
                () -> {
                    Outcome<?> outcome = switch (step) {
                        case "captures" -> holds.capture(caller, form.key(), capture(hold, form));
                        case "adjustments" -> holds.adjust(caller, form.key(), adjustment(hold, form));
                        default -> holds.release(caller, form.key(), new ReleaseHold(hold));
                    };
                    outcome.orElseThrow();
                    return Form.redirect(caller, "/holds/" + id);
                },
                () -> show(caller, id, model));
    }

    private static CaptureHold capture(Hold.Id hold, Form form) {
        return new CaptureHold(hold, form.amount("amount", "The amount"), form.text("keep") == null, Memo.NONE);
    }

    private static AdjustHold adjustment(Hold.Id hold, Form form) {
        Instant expiry = form.time("expires", "The expiry");
        Amount total = form.amount("total", "The total");
        return new AdjustHold(hold, expiry == null ? Fields.required("A new total or expiry", total) : total, expiry);
    }
}
