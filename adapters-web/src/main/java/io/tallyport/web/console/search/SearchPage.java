package io.tallyport.web.console.search;

import static java.util.Objects.requireNonNullElse;

import io.tallyport.application.ledger.Caller;
import io.tallyport.application.memory.Budget;
import io.tallyport.application.order.OrderService;
import io.tallyport.application.paging.PageRequest;
import io.tallyport.application.search.Payment;
import io.tallyport.application.search.Search;
import io.tallyport.application.search.SearchService;
import io.tallyport.domain.access.Resource;
import io.tallyport.domain.account.AccountId;
import io.tallyport.domain.ledger.RecordIds;
import io.tallyport.web.console.AccountField;
import io.tallyport.web.console.AmountWords;
import io.tallyport.web.console.Downloads;
import io.tallyport.web.console.Form;
import io.tallyport.web.console.Format;
import io.tallyport.web.http.Loads;
import io.tallyport.web.http.Scoped;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.time.Clock;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestMapping;

/** The list of transfers, which is also where the search box leads. */
@Controller
@RequestMapping("/ledgers/{ledger}/transfers")
@Scoped(Resource.TRANSFERS)
class SearchPage {
    private static final int PAGE = 50;

    private final SearchService search;
    private final OrderService orders;
    private final AccountField accountField;
    private final AmountWords amounts;
    private final Downloads downloads;
    private final Clock clock;

    SearchPage(
            SearchService search,
            OrderService orders,
            AccountField accountField,
            AmountWords amounts,
            Downloads downloads,
            Clock clock) {
        this.amounts = amounts;
        this.clock = clock;
        this.search = search;
        this.orders = orders;
        this.accountField = accountField;
        this.downloads = downloads;
    }

    @GetMapping
    @Loads(2 * Budget.PAGE)
    String list(
            Caller caller, PageRequest page, HttpServletRequest request, HttpServletResponse response, Model model) {
        Form form = typed(request);

        return Form.attempt(
                model,
                response,
                () -> pageOfId(caller, requireNonNullElse(form.text("q"), "")).orElseGet(() -> {
                    SearchText text = read(caller, form);
                    if (!text.question.isEmpty()) {
                        model.addAttribute("question", text.question);
                        return "transfers";
                    }
                    Search wanted = wanted(caller, form, text);
                    model.addAttribute("understood", text.understood).addAttribute("hints", text.hints);
                    model.addAttribute(
                                    "found",
                                    search.payments(caller.ledger(), wanted, new PageRequest(PAGE, page.cursor())))
                            .addAttribute("about", wanted.account())
                            .addAttribute("searched", !wanted.equals(Search.ALL));
                    return "transfers";
                }),
                () -> "transfers");
    }

    /** Links from before there was one box have {@code key}. */
    private static Form typed(HttpServletRequest request) {
        Form form = Form.of(request);
        String key = form.text("key");
        return key == null ? form : form.with("q", key);
    }

    private SearchText read(Caller caller, Form form) {
        return new SearchText(
                requireNonNullElse(form.text("q"), ""),
                form.today(clock),
                words -> amounts.read(caller.ledger(), words));
    }

    private Search wanted(Caller caller, Form form, SearchText text) {
        return text.search(form, accountField.optional(caller, form, "account", "The account"));
    }

    private Optional<String> pageOfId(Caller caller, String text) {
        String id = text.toLowerCase(Locale.ROOT);
        Matcher form = RecordIds.FORM.matcher(id);
        return Stream.of(RecordIds.values())
                .filter(kind -> form.matches()
                        && kind.format(caller.ledger(), Long.parseLong(form.group(1)))
                                .equals(id))
                .findFirst()
                .map(kind -> Form.redirect(
                        caller,
                        switch (kind) {
                            case TRANSFER -> "/transfers/" + id;
                            case HOLD -> "/holds/" + id;
                            case ORDER ->
                                "/transfers/" + orders.get(caller.ledger(), id).transfer();
                            case CLOSING -> "/closings/" + id;
                            case APPROVAL -> "/approvals/" + id;
                        }));
    }

    /** Its headers are not an import's, so sending it back moves nothing. */
    @GetMapping(params = "format=csv")
    @Loads(Loads.LATER)
    void download(Caller caller, HttpServletRequest request, HttpServletResponse response) throws IOException {
        Search wanted = wanted(caller, typed(request), read(caller, typed(request)));
        Format format = new Format(request);
        downloads.send(
                response,
                "payments",
                "payment,time,description,payers,payees,paid,asset,accountsPart,refund",
                page -> search.payments(caller.ledger(), wanted, page).payments(),
                (payment, out) -> payment.paid()
                        .forEach(paid -> out.row(
                                payment.id(),
                                format.exact(payment.effectiveAt()),
                                payment.description(),
                                names(payment.payers()),
                                names(payment.payees()),
                                paid,
                                paid.asset(),
                                payment.part() != null && payment.part().asset().equals(paid.asset())
                                        ? payment.part()
                                        : null,
                                payment.refund().code())));
    }

    private static String names(Payment.Parties parties) {
        return parties.first().stream().map(AccountId::value).collect(Collectors.joining(" "))
                + (parties.more() == 0 ? "" : " and " + parties.more() + " more");
    }
}
