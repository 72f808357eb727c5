package io.tallyport.web.console.attempt;

import static java.util.Objects.requireNonNull;

import io.tallyport.application.access.PeopleService;
import io.tallyport.application.attempt.Attempt;
import io.tallyport.application.attempt.AttemptQuery;
import io.tallyport.application.attempt.AttemptService;
import io.tallyport.application.ledger.Caller;
import io.tallyport.application.paging.Page;
import io.tallyport.application.paging.PageRequest;
import io.tallyport.domain.access.Resource;
import io.tallyport.domain.ledger.IdempotencyKey;
import io.tallyport.web.console.AccountField;
import io.tallyport.web.console.Downloads;
import io.tallyport.web.console.Form;
import io.tallyport.web.console.Format;
import io.tallyport.web.http.Loads;
import io.tallyport.web.http.Scoped;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;

/** Every keyed request, however it ended. */
@Controller
@RequestMapping("/ledgers/{ledger}")
@Scoped(Resource.TRANSFERS)
class AttemptPages {

    private final AttemptService attempts;
    private final PeopleService people;
    private final AccountField accountField;
    private final Downloads downloads;

    AttemptPages(AttemptService attempts, PeopleService people, AccountField accountField, Downloads downloads) {
        this.attempts = attempts;
        this.people = people;
        this.accountField = accountField;
        this.downloads = downloads;
    }

    @GetMapping("/attempts")
    @Loads(AttemptService.PAGE_BYTES)
    String attempts(
            Caller caller,
            @RequestParam Attempt.@Nullable Result outcome,
            PageRequest page,
            HttpServletRequest request,
            HttpServletResponse response,
            Model model) {
        return Form.attempt(
                model,
                response,
                () -> {
                    model.addAttribute("page", rows(caller, query(caller, outcome, Form.of(request)), page));
                    return "attempts";
                },
                () -> "attempts");
    }

    @GetMapping(path = "/attempts", params = "format=csv")
    @Loads(Loads.LATER)
    void downloadAttempts(
            Caller caller,
            @RequestParam Attempt.@Nullable Result outcome,
            HttpServletRequest request,
            HttpServletResponse response)
            throws IOException {
        AttemptQuery query = query(caller, outcome, Form.of(request));
        Format format = new Format(request);
        downloads.send(
                response,
                "attempts",
                "time,outcome,code,payers,payees,asked,detail,askedBy,askedUnder",
                page -> rows(caller, query, page),
                (row, out) -> out.row(
                        format.exact(row.attempt().recordedAt()),
                        row.attempt().outcome().code(),
                        row.attempt().code(),
                        String.join(" ", row.from()),
                        String.join(" ", row.to()),
                        row.amount(),
                        row.what(),
                        row.who(),
                        row.attempt().idempotencyKey()));
    }

    private AttemptQuery query(Caller caller, Attempt.@Nullable Result outcome, Form form) {
        return new AttemptQuery(
                outcome,
                accountField.optional(caller, form, "account", "The account"),
                form.optional("key", "The key", IdempotencyKey::new));
    }

    private Page<AttemptRow> rows(Caller caller, AttemptQuery query, PageRequest page) {
        Page<Attempt> found = attempts.list(caller.ledger(), query, page);
        Map<String, String> names =
                people.names(found.data().stream().map(Attempt::actor).toList());
        return found.map(
                attempt -> AttemptRow.of(caller.ledger(), attempt, requireNonNull(names.get(attempt.actor()))));
    }
}
