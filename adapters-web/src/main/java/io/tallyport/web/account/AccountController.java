package io.tallyport.web.account;

import static java.util.Objects.requireNonNullElse;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.tags.Tag;
import io.tallyport.application.account.AccountQuery;
import io.tallyport.application.account.AccountService;
import io.tallyport.application.label.LabelService;
import io.tallyport.application.ledger.Caller;
import io.tallyport.application.memory.Budget;
import io.tallyport.application.paging.Page;
import io.tallyport.application.paging.PageRequest;
import io.tallyport.application.schedule.ScheduleReports;
import io.tallyport.application.search.Lookups;
import io.tallyport.domain.access.Resource;
import io.tallyport.domain.account.Account;
import io.tallyport.domain.account.AccountId;
import io.tallyport.domain.account.AccountStatus;
import io.tallyport.domain.account.AmendAccount;
import io.tallyport.domain.account.OpenAccount;
import io.tallyport.domain.account.Rules;
import io.tallyport.domain.account.Terms;
import io.tallyport.domain.input.Metadata;
import io.tallyport.domain.input.Rejection;
import io.tallyport.domain.label.LabelPatch;
import io.tallyport.domain.label.Labelled;
import io.tallyport.domain.label.Labels;
import io.tallyport.domain.ledger.Outcome;
import io.tallyport.domain.money.AssetCode;
import io.tallyport.web.http.Answers;
import io.tallyport.web.http.ApiJson;
import io.tallyport.web.http.Claim;
import io.tallyport.web.http.LabelFilter;
import io.tallyport.web.http.Listing;
import io.tallyport.web.http.Loads;
import io.tallyport.web.http.Scoped;
import io.tallyport.web.http.Streams;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.Clock;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PatchMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping("/v1/ledgers/{ledger}/accounts")
@Tag(name = "Accounts")
@Scoped(Resource.ACCOUNTS)
class AccountController {
    @Schema(example = "{\"id\": \"alice\", \"asset\": \"USD\", \"name\": \"Alice's wallet\"}")
    record AccountRequest(
            AccountId id,
            AssetCode asset,
            @Nullable String name,
            @Nullable BigDecimal minBalance,
            @Nullable BigDecimal maxBalance,
            @Nullable Boolean unlimitedOverdraft,
            @Nullable Map<String, String> metadata,
            @Nullable List<LimitBody> limits,
            @Nullable BigDecimal alertBelow,
            @Nullable Map<String, String> labels) {
        OpenAccount toCommand() {
            return new OpenAccount(
                    id,
                    asset,
                    new Terms(
                            name,
                            requireNonNullElse(minBalance, BigDecimal.ZERO),
                            maxBalance,
                            Boolean.TRUE.equals(unlimitedOverdraft),
                            Metadata.of(metadata)),
                    new Rules(LimitBody.toLimits(limits), alertBelow));
        }
    }

    private final AccountService accounts;
    private final LabelService labels;
    private final Lookups lookups;
    private final Clock clock;

    private final ScheduleReports schedules;

    AccountController(
            AccountService accounts, LabelService labels, Lookups lookups, ScheduleReports schedules, Clock clock) {
        this.lookups = lookups;
        this.schedules = schedules;
        this.labels = labels;
        this.clock = clock;
        this.accounts = accounts;
    }

    @PostMapping
    @ResponseStatus(HttpStatus.CREATED)
    @Operation(summary = "Open an account")
    ResponseEntity<AccountBody> openAccount(Caller caller, @RequestBody AccountRequest request) {
        Metadata given = Metadata.of(request.labels());
        if (given.orNull() != null) {
            return Answers.created(labels.open(caller, request.toCommand(), given), this::body);
        }
        Outcome<Account> opened = accounts.open(caller, request.toCommand());
        return Answers.created(
                opened,
                account ->
                        body(opened.replayed() ? withLabels(caller, account) : new Labelled<>(account, Metadata.NONE)));
    }

    @GetMapping("/{id}")
    @Operation(summary = "Read an account")
    @Loads(Loads.ONE_ROW)
    @Streams(json = AccountBody.class)
    void getAccount(Caller caller, @PathVariable AccountId id, HttpServletResponse response) throws IOException {
        ApiJson.write(
                response,
                HttpServletResponse.SC_OK,
                MediaType.APPLICATION_JSON_VALUE,
                body(lookups.account(caller.ledger(), id)));
    }

    @GetMapping
    @Operation(summary = "Search accounts, in order of id")
    Listing<AccountBody> listAccounts(
            Caller caller,
            @RequestParam @Nullable String prefix,
            @RequestParam @Nullable String name,
            @RequestParam @Nullable AssetCode asset,
            @RequestParam @Nullable AccountStatus status,
            Metadata metadata,
            PageRequest page,
            LabelFilter filter,
            @RequestParam(required = false) @Nullable List<String> id) {
        AccountQuery query =
                new AccountQuery(prefix, "".equals(name) ? null : name, asset, status, metadata, filter.labels());
        if (id != null) {
            if (!query.equals(new AccountQuery(null, null, null, null, Metadata.NONE, Metadata.NONE))
                    || page.cursor() != null) {
                throw Rejection.invalid("id", "cannot be given together with a filter or a cursor");
            }
            return Listing.of(
                    new Page<>(
                            lookups.accounts(
                                    caller.ledger(),
                                    id.stream().map(AccountId::new).toList()),
                            null),
                    this::body);
        }
        Page<Account> found = accounts.list(caller.ledger(), query, page);
        return Listing.of(labels.attach(caller.ledger(), found, Labels.Id::of, Account::id), this::body);
    }

    @PatchMapping("/{id}")
    @Operation(summary = "Rename, limit, label, freeze, unfreeze or close an account")
    AccountBody updateAccount(Caller caller, @PathVariable AccountId id, @RequestBody AccountPatch patch) {
        AmendAccount command = patch.toCommand(id);
        boolean closes = command.status() == AccountStatus.CLOSED;
        if (closes) {
            // For looking through the schedules.
            Claim.current().write(0, Budget.PAGE / 2);
        }
        Labelled<Account> amended = patch.toLabelPatch().equals(LabelPatch.NONE)
                ? withLabels(caller, accounts.amend(caller, command).orElseThrow())
                : labels.amend(caller, command, patch.toLabelPatch()).orElseThrow();
        return AccountBody.of(
                amended, clock.instant(), closes ? schedules.warningsForClosing(caller.ledger(), id) : List.of());
    }

    private AccountBody body(Labelled<Account> account) {
        return AccountBody.of(account, clock.instant(), List.of());
    }

    private Labelled<Account> withLabels(Caller caller, Account account) {
        return new Labelled<>(account, labels.get(caller.ledger(), Labels.Id.of(account)));
    }
}
