package io.tallyport.web.account;

import static java.util.Objects.requireNonNullElse;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.tags.Tag;
import io.tallyport.application.account.AccountQuery;
import io.tallyport.application.account.AccountService;
import io.tallyport.application.ledger.Caller;
import io.tallyport.application.paging.PageRequest;
import io.tallyport.domain.account.Account;
import io.tallyport.domain.account.AccountId;
import io.tallyport.domain.account.AccountStatus;
import io.tallyport.domain.account.OpenAccount;
import io.tallyport.domain.account.Rules;
import io.tallyport.domain.account.Terms;
import io.tallyport.domain.input.Metadata;
import io.tallyport.domain.money.AssetCode;
import io.tallyport.web.http.Answers;
import io.tallyport.web.http.Listing;
import io.tallyport.web.http.Loads;
import java.math.BigDecimal;
import java.time.Clock;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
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
            @Nullable BigDecimal alertBelow) {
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
    private final Clock clock;

    AccountController(AccountService accounts, Clock clock) {
        this.clock = clock;
        this.accounts = accounts;
    }

    @PostMapping
    @ResponseStatus(HttpStatus.CREATED)
    @Operation(summary = "Open an account")
    ResponseEntity<AccountBody> openAccount(Caller caller, @RequestBody AccountRequest request) {
        return Answers.created(accounts.open(caller, request.toCommand()), this::body);
    }

    @GetMapping("/{id}")
    @Operation(summary = "Read an account")
    @Loads(Loads.ONE_ROW)
    AccountBody getAccount(Caller caller, @PathVariable AccountId id) {
        return body(accounts.get(caller.ledger(), id));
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
            PageRequest page) {
        return Listing.of(
                accounts.list(
                        caller.ledger(),
                        new AccountQuery(prefix, "".equals(name) ? null : name, asset, status, metadata),
                        page),
                this::body);
    }

    @PatchMapping("/{id}")
    @Operation(summary = "Rename, limit, freeze, unfreeze or close an account")
    AccountBody updateAccount(Caller caller, @PathVariable AccountId id, @RequestBody AccountPatch patch) {
        return body(accounts.amend(caller, patch.toCommand(id)).orElseThrow());
    }

    private AccountBody body(Account account) {
        return AccountBody.of(account, clock.instant());
    }
}
