package io.tallyport.application.facade;

import static io.tallyport.application.facade.UseCases.traced;

import io.tallyport.application.journal.TransferQuery;
import io.tallyport.application.ledger.Caller;
import io.tallyport.application.paging.PageRequest;
import io.tallyport.application.transfer.TransferHistory;
import io.tallyport.domain.account.Account;
import io.tallyport.domain.account.AccountId;
import io.tallyport.domain.account.OpenAccount;
import io.tallyport.domain.account.Terms;
import io.tallyport.domain.hold.AdjustHold;
import io.tallyport.domain.hold.CaptureHold;
import io.tallyport.domain.hold.Hold;
import io.tallyport.domain.hold.PlaceHold;
import io.tallyport.domain.hold.ReleaseHold;
import io.tallyport.domain.input.Metadata;
import io.tallyport.domain.input.Rejection;
import io.tallyport.domain.label.Labelled;
import io.tallyport.domain.ledger.IdempotencyKey;
import io.tallyport.domain.ledger.KeyedCommand;
import io.tallyport.domain.ledger.LedgerId;
import io.tallyport.domain.ledger.Outcome;
import io.tallyport.domain.ledger.RecordIds;
import io.tallyport.domain.ledger.RefusedException;
import io.tallyport.domain.ledger.Request;
import io.tallyport.domain.money.Amount;
import io.tallyport.domain.money.AssetCode;
import io.tallyport.domain.money.Money;
import io.tallyport.domain.schedule.RetryOccurrence;
import io.tallyport.domain.schedule.Schedule;
import io.tallyport.domain.template.PostTemplate;
import io.tallyport.domain.template.Template;
import io.tallyport.domain.transfer.Memo;
import io.tallyport.domain.transfer.Pay;
import io.tallyport.domain.transfer.Portion;
import io.tallyport.domain.transfer.PostTransfer;
import io.tallyport.domain.transfer.Reverse;
import io.tallyport.domain.transfer.Source;
import io.tallyport.domain.transfer.Transfer;
import io.tallyport.domain.transfer.TransferCommand;
import io.tallyport.domain.transfer.TransferShape;
import io.tallyport.domain.transfer.WorldTransfer;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One ledger, a call a line. The bean is the ledger {@code main}; {@link #in}, {@link #by}, {@link #described},
 * {@link #with} and {@link #dryRun} return a copy.
 *
 * <pre>{@code
 * ledger.open("alice", "USD");
 * ledger.deposit("top-up-1", "alice", "100");
 * ledger.described("Lunch").transfer("lunch-1", "alice", "bob", "12.50");
 * }</pre>
 *
 * <p>A call that moves money starts with its idempotency key, and the same call again gets the first answer. Inside a
 * transaction it commits or rolls back with that. A refusal is a {@link RefusedException}, which may be caught without
 * dooming the transaction. A request that makes no sense is a {@link Rejection}.
 */
public final class Ledger {

    private enum Mode {
        NOW,
        DRY_RUN,
        AT_COMMIT
    }

    private final UseCases use;
    private final Caller caller;
    private final Memo memo;

    private final Mode mode;

    public Ledger(UseCases use) {
        this(use, new Caller(LedgerId.MAIN, "application"), Memo.NONE, Mode.NOW);
    }

    private Ledger(UseCases use, Caller caller, Memo memo, Mode mode) {
        this.use = use;
        this.caller = caller;
        this.memo = memo;
        this.mode = mode;
    }

    /** Another ledger, which {@code LedgerService} has created. */
    public Ledger in(String ledger) {
        return traced(() -> new Ledger(use, new Caller(new LedgerId(ledger), caller.actor()), memo, mode));
    }

    /** Who is recorded as having asked. */
    public Ledger by(String actor) {
        return traced(() -> new Ledger(use, new Caller(caller.ledger(), actor), memo, mode));
    }

    public Ledger described(String description) {
        return traced(() -> new Ledger(use, caller, new Memo(description, memo.metadata(), null), mode));
    }

    /** Adds metadata to the transfers and holds made through the result. */
    public Ledger with(String key, String value) {
        Map<String, String> metadata = new HashMap<>(memo.metadata().values());
        metadata.put(key, value);
        return traced(() -> new Ledger(use, caller, new Memo(memo.description(), new Metadata(metadata), null), mode));
    }

    /** Calls that move or reserve money through the result return or throw as they would, and change nothing. */
    public Ledger dryRun() {
        return new Ledger(use, caller, memo, Mode.DRY_RUN);
    }

    /** The calls that move or reserve money, made as the present transaction commits. */
    public AtCommit atCommit() {
        if (mode == Mode.DRY_RUN) {
            throw new IllegalStateException("A dry run commits nothing");
        }
        return new AtCommit(new Ledger(use, caller, memo, Mode.AT_COMMIT));
    }

    /**
     * Runs the schedules and records the expiries that are due by the {@code Clock} bean, in every ledger, and returns when
     * none is left. It is for a test that has moved its clock, and is called outside a transaction.
     */
    public void runDue() {
        if (mode == Mode.DRY_RUN) {
            throw new IllegalStateException("A dry run commits nothing");
        }
        use.due().run();
    }

    /** Empty if no transfer was posted under this idempotency key. */
    public Optional<Transfer> transferByKey(String key) {
        return traced(() -> use
                .history()
                .list(
                        caller.ledger(),
                        new TransferQuery(null, new IdempotencyKey(key), null, null, Metadata.NONE, true),
                        PageRequest.first(1))
                .data()
                .stream()
                .findFirst()
                .map(TransferHistory.Linked::transfer));
    }

    public LedgerRules rules() {
        requireReal();
        return new LedgerRules(use, caller);
    }

    private void requireReal() {
        if (mode == Mode.DRY_RUN) {
            throw new IllegalStateException("Only a call that moves or reserves money has a dry run");
        }
    }

    /** For the use cases that have no short form here. */
    public Caller caller() {
        return caller;
    }

    /** Opens an account that cannot go below zero. Opening it again changes nothing. */
    public Account open(String account, String asset) {
        requireReal();
        return traced(() -> use.accounts()
                .open(caller, new OpenAccount(new AccountId(account), new AssetCode(asset), Terms.DEFAULT))
                .orElseThrow());
    }

    public Money balance(String account) {
        return account(account).balance();
    }

    /** The balance less what is held. */
    public Money available(String account) {
        return account(account).available();
    }

    public Account account(String account) {
        // The lookup that throws would doom the caller's transaction.
        return traced(() -> find(account).orElseThrow(() -> Rejection.notFound("account", account)));
    }

    public Transfer deposit(String key, String account, String amount) {
        return post(
                key,
                () -> new WorldTransfer(
                        WorldTransfer.Direction.DEPOSIT, new AccountId(account), Amount.of(amount), memo));
    }

    public Transfer deposit(String key, String account, Money amount) {
        return deposit(key, account, text(amount, account));
    }

    public Transfer withdraw(String key, String account, String amount) {
        return post(
                key,
                () -> new WorldTransfer(
                        WorldTransfer.Direction.WITHDRAWAL, new AccountId(account), Amount.of(amount), memo));
    }

    public Transfer withdraw(String key, String account, Money amount) {
        return withdraw(key, account, text(amount, account));
    }

    /** {@code amount} is a decimal in the accounts' asset, such as {@code "12.50"}. */
    public Transfer transfer(String key, String from, String to, String amount) {
        return post(key, () -> PostTransfer.of(new AccountId(from), new AccountId(to), Amount.of(amount), memo));
    }

    /** Rejects money of another asset than the accounts hold. */
    public Transfer transfer(String key, String from, String to, Money amount) {
        return transfer(key, from, to, text(amount, from));
    }

    /** Divides an amount, as with {@code Portion.percent("fees", "2.9").plus("0.30"), Portion.rest("shop")}. */
    public Transfer pay(String key, String from, String amount, Portion... portions) {
        return post(
                key,
                () -> new TransferShape(
                                new AccountId(from), null, Amount.of(amount), null, null, List.of(portions), null)
                        .toCommand(List.of(), memo));
    }

    /** Takes the amount from what each source can spare, in order. */
    public Transfer pay(String key, List<Source> sources, String amount, Portion... portions) {
        return post(key, () -> new Pay(sources, Amount.of(amount), List.of(portions), List.of(), memo));
    }

    /** Posts a template, which has its own description and metadata. */
    public Transfer post(String key, String template, Map<String, String> params) {
        return post(key, () -> new PostTemplate(new Template.Id(template), new Metadata(params)));
    }

    /** Posts one version of a template, whatever has been stored since. */
    public Transfer post(String key, String template, long version, Map<String, String> params) {
        return post(key, () -> new PostTemplate(new Template.Id(template), version, new Metadata(params)));
    }

    /** Reserves money until it is captured or released. */
    public Hold hold(String key, String from, String to, String amount) {
        return place(key, from, to, amount, null);
    }

    public Hold hold(String key, String from, String to, Money amount) {
        return place(key, from, to, text(amount, from), null);
    }

    public Hold hold(String key, String from, String to, String amount, Instant expiresAt) {
        return place(key, from, to, amount, expiresAt);
    }

    /** Captures all that remains of the hold with this id. */
    public Transfer capture(String key, String hold) {
        return post(key, () -> new CaptureHold(Hold.Id.parse(caller.ledger(), hold), null, true, memo));
    }

    /** Captures a part, and frees the rest. Any portions take the place of the hold's recipient. */
    public Transfer capture(String key, String hold, String amount, Portion... portions) {
        return post(
                key,
                () -> new CaptureHold(
                        Hold.Id.parse(caller.ledger(), hold), Amount.of(amount), true, memo, List.of(portions)));
    }

    /** Sets a hold's total. */
    public Hold adjust(String key, String hold, String amount) {
        return send(
                key,
                () -> new AdjustHold(Hold.Id.parse(caller.ledger(), hold), Amount.of(amount), null),
                (name, command) -> use.holds().adjust(caller, name, command));
    }

    public Hold release(String key, String hold) {
        return send(
                key,
                () -> new ReleaseHold(Hold.Id.parse(caller.ledger(), hold)),
                (name, command) -> use.holds().release(caller, name, command));
    }

    /** Sends back all that remains of the transfer with this id. */
    public Transfer reverse(String key, String transfer) {
        return post(key, () -> new Reverse(RecordIds.TRANSFER.parse(caller.ledger(), transfer), null, Map.of(), memo));
    }

    /** Gives its payers this amount back, from every leg in proportion. */
    public Transfer reverse(String key, String transfer, String amount) {
        return post(
                key,
                () -> new Reverse(
                        RecordIds.TRANSFER.parse(caller.ledger(), transfer), Amount.of(amount), Map.of(), memo, true));
    }

    /** Posts a refused or skipped occurrence of a schedule now. */
    public Transfer retry(String key, String schedule, long occurrence) {
        return post(key, () -> new RetryOccurrence(new Schedule.Id(schedule), occurrence));
    }

    /** Posts any command, your own too. */
    public Transfer post(String key, TransferCommand command) {
        return post(key, () -> command);
    }

    private Transfer post(String key, Supplier<TransferCommand> command) {
        return send(key, command, (name, made) -> use.transfers().post(caller, name, made));
    }

    private Hold place(String key, String from, String to, String amount, @Nullable Instant expiresAt) {
        return send(
                key,
                () -> new PlaceHold(
                        new AccountId(from),
                        new AccountId(to),
                        Amount.of(amount),
                        expiresAt,
                        memo.description(),
                        memo.metadata()),
                (name, command) -> use.holds().place(caller, name, command));
    }

    @SuppressWarnings("NullAway") // Only AtCommit has a ledger that defers, and it drops the result.
    private <R, C extends KeyedCommand<R>> R send(
            String key, Supplier<C> command, BiFunction<IdempotencyKey, C, Outcome<R>> real) {
        return traced(() -> {
            IdempotencyKey name = new IdempotencyKey(key);
            if (mode == Mode.AT_COMMIT) {
                use.deferred().add(caller.ledger(), Request.of(caller.actor(), name, command.get()));
                return null;
            }
            return (mode == Mode.DRY_RUN
                            ? use.dryRuns().decide(caller, name, command.get())
                            : real.apply(name, command.get()))
                    .orElseThrow();
        });
    }

    /** An account never changes its asset, so this need not wait for the lock. One that is absent is the writer's to refuse. */
    private String text(Money amount, String account) {
        return traced(() -> {
            AssetCode held = find(account).map(found -> found.asset().code()).orElse(amount.asset());
            if (!held.equals(amount.asset())) {
                throw Rejection.invalid(
                        "amount", "is in " + amount.asset() + ", and account " + account + " holds " + held);
            }
            return amount.toString();
        });
    }

    private Optional<Account> find(String account) {
        return use.lookups().accounts(caller.ledger(), List.of(new AccountId(account))).stream()
                .findFirst()
                .map(Labelled::record);
    }
}
