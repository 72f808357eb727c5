package io.tallyport.web.console.attempt;

import static java.util.Objects.requireNonNull;

import io.tallyport.application.access.PeopleService;
import io.tallyport.application.attempt.Attempt;
import io.tallyport.application.attempt.AttemptQuery;
import io.tallyport.application.attempt.AttemptService;
import io.tallyport.application.hold.HoldService;
import io.tallyport.application.ledger.Caller;
import io.tallyport.application.paging.Page;
import io.tallyport.application.paging.PageRequest;
import io.tallyport.application.transfer.TransferHistory;
import io.tallyport.domain.access.Resource;
import io.tallyport.domain.hold.Hold;
import io.tallyport.domain.input.Coded;
import io.tallyport.domain.input.Rejection;
import io.tallyport.domain.ledger.IdempotencyKey;
import io.tallyport.domain.ledger.LedgerId;
import io.tallyport.domain.transfer.Leg;
import io.tallyport.web.console.AccountField;
import io.tallyport.web.console.AccountNames;
import io.tallyport.web.console.AmountWords;
import io.tallyport.web.console.Downloads;
import io.tallyport.web.console.Form;
import io.tallyport.web.console.Format;
import io.tallyport.web.console.Reasons;
import io.tallyport.web.http.Loads;
import io.tallyport.web.http.Scoped;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestMapping;

/** Every keyed request, however it ended. */
@Controller
@RequestMapping("/ledgers/{ledger}")
@Scoped(Resource.TRANSFERS)
class AttemptPages {
    private static final int PAGE = 50;

    /** An amount has no index, so one page looks for it among so many attempts, so many at a time. */
    private static final int WINDOW = 2000;

    private static final int STEP = 250;

    private record Wanted(LedgerId ledger, AttemptQuery query, AmountWords.@Nullable Reading amount) {}

    private final AttemptService attempts;
    private final PeopleService people;
    private final HoldService holds;
    private final TransferHistory transfers;
    private final AccountField accountField;
    private final AmountWords amounts;
    private final Downloads downloads;

    AttemptPages(
            AttemptService attempts,
            PeopleService people,
            HoldService holds,
            TransferHistory transfers,
            AccountField accountField,
            AmountWords amounts,
            Downloads downloads) {
        this.attempts = attempts;
        this.people = people;
        this.holds = holds;
        this.transfers = transfers;
        this.accountField = accountField;
        this.amounts = amounts;
        this.downloads = downloads;
    }

    @GetMapping("/attempts")
    @Loads(AttemptService.PAGE_BYTES)
    String attempts(
            Caller caller, PageRequest page, HttpServletRequest request, HttpServletResponse response, Model model) {
        model.addAttribute("reasons", Reasons.ALL);
        return Form.attempt(
                model,
                response,
                () -> {
                    Wanted wanted = wanted(caller, Form.of(request));
                    AccountNames names = AccountNames.of(model);
                    Page<AttemptRow> found =
                            rows(wanted, new PageRequest(wanted.amount() == null ? PAGE : STEP, page.cursor()), names);
                    for (int seen = STEP;
                            wanted.amount() != null && found.data().isEmpty() && found.next() != null && seen < WINDOW;
                            seen += STEP) {
                        found = rows(wanted, new PageRequest(STEP, found.next()), names);
                    }
                    model.addAttribute("page", found);
                    return "attempts";
                },
                () -> "attempts");
    }

    @GetMapping(path = "/attempts", params = "format=csv")
    @Loads(Loads.LATER)
    void downloadAttempts(Caller caller, HttpServletRequest request, HttpServletResponse response, Model model)
            throws IOException {
        Wanted wanted = wanted(caller, Form.of(request));
        Format format = new Format(request);
        downloads.send(
                response,
                "attempts",
                "time,outcome,code,payers,payees,asked,detail,askedBy,askedUnder,unit",
                page -> rows(wanted, page, AccountNames.of(model)),
                (row, out) -> out.row(
                        format.exact(row.attempt().recordedAt()),
                        row.attempt().outcome().code(),
                        row.attempt().code(),
                        String.join(" ", row.from()),
                        String.join(" ", row.to()),
                        row.amount() == null ? null : row.amount().toPlainString(),
                        row.what(),
                        row.who(),
                        row.attempt().idempotencyKey(),
                        row.asset()));
    }

    private Wanted wanted(Caller caller, Form form) {
        Form.Days days = form.days();
        Attempt.Result outcome =
                form.optional("outcome", "The outcome", text -> Coded.parse(Attempt.Result.class, "outcome", text));
        return new Wanted(
                caller.ledger(),
                new AttemptQuery(
                        outcome,
                        accountField.optional(caller, form, "account", "The account"),
                        form.optional("key", "The key", IdempotencyKey::new),
                        form.text("reason"),
                        days.from(),
                        days.to()),
                form.optional(
                        "amount",
                        "The amount",
                        text -> amounts.read(caller.ledger(), text)
                                .orElseThrow(() -> Rejection.invalid(
                                        "amount", "must be written like 45.67, 45.67 USD, 40-50 or >100"))));
    }

    private Page<AttemptRow> rows(Wanted wanted, PageRequest page, AccountNames names) {
        Page<Attempt> found = attempts.list(wanted.ledger(), wanted.query(), page);
        Map<String, String> actors =
                people.names(found.data().stream().map(Attempt::actor).toList());
        AmountWords.Reading amount = wanted.amount();
        List<AttemptRow> rows = found.data().stream()
                .map(attempt -> AttemptRow.of(wanted.ledger(), attempt, requireNonNull(actors.get(attempt.actor()))))
                .filter(row -> amount == null || (row.amount() != null && amount.covers(row.amount())))
                .map(row -> withParties(wanted.ledger(), row))
                .toList();
        names.learn(rows.stream().map(AttemptRow::accounts).toList());
        return new Page<>(
                rows.stream()
                        .map(row -> row.completed(names))
                        .filter(row -> amount == null || amount.isIn(row.asset()))
                        .toList(),
                found.next());
    }

    /** A refused capture or refund names only its hold or its transfer. */
    private AttemptRow withParties(LedgerId ledger, AttemptRow row) {
        if (row.link() == null || !row.to().isEmpty() || row.attempt().outcome() != Attempt.Result.REFUSED) {
            return row;
        }
        String id = row.link().substring(row.link().lastIndexOf('/') + 1);
        if (row.link().startsWith("/holds")) {
            Hold hold = holds.get(ledger, id);
            return row.between(hold.from(), hold.to());
        }
        Leg original = transfers.get(ledger, id).transfer().legs().get(0);
        return row.between(original.to(), original.from());
    }
}
