package io.tallyport.web.console.account;

import static java.util.Objects.requireNonNullElse;

import io.tallyport.application.account.AccountQuery;
import io.tallyport.application.account.AccountService;
import io.tallyport.application.ledger.Caller;
import io.tallyport.application.paging.PageRequest;
import io.tallyport.application.search.SearchService;
import io.tallyport.domain.access.Resource;
import io.tallyport.domain.account.AccountId;
import io.tallyport.domain.account.AccountStatus;
import io.tallyport.domain.account.OpenAccount;
import io.tallyport.domain.account.Terms;
import io.tallyport.domain.input.Metadata;
import io.tallyport.domain.money.AssetCode;
import io.tallyport.files.value.TypedAmount;
import io.tallyport.web.console.Downloads;
import io.tallyport.web.console.Form;
import io.tallyport.web.http.Listing;
import io.tallyport.web.http.Loads;
import io.tallyport.web.http.Scoped;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseBody;

@Controller
@RequestMapping("/ledgers/{ledger}")
@Scoped(Resource.ACCOUNTS)
class AccountListPages {
    private static final PageRequest SUGGESTIONS = PageRequest.first(8);

    record Match(AccountId id, String label) {}

    private final AccountService accounts;
    private final SearchService search;
    private final Downloads downloads;

    AccountListPages(AccountService accounts, SearchService search, Downloads downloads) {
        this.search = search;
        this.downloads = downloads;
        this.accounts = accounts;
    }

    @GetMapping("/accounts")
    String list(
            Caller caller,
            @RequestParam @Nullable AccountStatus status,
            PageRequest page,
            HttpServletRequest request,
            Model model) {
        model.addAttribute("page", accounts.list(caller.ledger(), query(Form.of(request), status), page));
        return "accounts";
    }

    private static AccountQuery query(Form form, @Nullable AccountStatus status) {
        return new AccountQuery(form.text("prefix"), form.text("named"), null, status, Metadata.NONE);
    }

    @GetMapping(path = "/accounts", params = "format=csv")
    @Loads(Loads.LATER)
    void download(
            Caller caller,
            @RequestParam @Nullable AccountStatus status,
            HttpServletRequest request,
            HttpServletResponse response)
            throws IOException {
        AccountQuery query = query(Form.of(request), status);
        downloads.send(
                response,
                "accounts",
                "account,name,status,balance,held,available,unit",
                page -> accounts.list(caller.ledger(), query, page),
                (account, out) -> out.row(
                        account.id(),
                        account.terms().name(),
                        account.status().code(),
                        account.balance(),
                        account.held(),
                        account.available(),
                        account.asset().code()));
    }

    @PostMapping("/accounts")
    String open(
            Caller caller, PageRequest page, HttpServletRequest request, HttpServletResponse response, Model model) {
        Form form = Form.of(request);
        return Form.attempt(
                model,
                response,
                () -> {
                    AssetCode asset =
                            form.required("asset", "The asset", text -> new AssetCode(text.toUpperCase(Locale.ROOT)));
                    OpenAccount command = new OpenAccount(
                            form.required("id", "The id", AccountId::new), asset, terms(form, Metadata.NONE));
                    return Form.redirect(
                            caller,
                            "/accounts/"
                                    + accounts.open(caller, command)
                                            .orElseThrow()
                                            .id());
                },
                () -> list(caller, null, page, request, model));
    }

    static Terms terms(Form form, Metadata metadata) {
        Function<String, BigDecimal> decimal = TypedAmount::of;
        return new Terms(
                form.text("name"),
                requireNonNullElse(form.optional("minBalance", "The lowest balance", decimal), BigDecimal.ZERO),
                form.optional("maxBalance", "The highest balance", decimal),
                form.text("unlimitedOverdraft") != null,
                metadata);
    }

    /** Accounts whose id starts with what was typed, then those with such words in their names. */
    @GetMapping("/lookup")
    @ResponseBody
    Listing<Match> lookUp(Caller caller, @RequestParam(defaultValue = "") String q) {
        List<Match> matches = Stream.concat(
                        accounts.list(caller.ledger(), AccountQuery.withPrefix(q), SUGGESTIONS).data().stream(),
                        search.accounts(caller.ledger(), q, SUGGESTIONS.limit()).stream())
                .map(account -> new Match(
                        account.id(),
                        requireNonNullElse(account.terms().name(), account.id().value()) + " · "
                                + account.available().describe()))
                .distinct()
                .toList();
        return new Listing<>(matches, null);
    }
}
