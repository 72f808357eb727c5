package io.tallyport.domain.account;

import io.tallyport.domain.input.Json;
import io.tallyport.domain.input.Metadata;
import io.tallyport.domain.ledger.Book;
import io.tallyport.domain.ledger.Command;
import io.tallyport.domain.ledger.Decision;
import io.tallyport.domain.ledger.Fact;
import io.tallyport.domain.ledger.Note;
import io.tallyport.domain.ledger.Refusal;
import io.tallyport.domain.ledger.Stored;
import io.tallyport.domain.money.Asset;
import io.tallyport.domain.money.Money;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A balance in one asset.
 *
 * <p>An account opens at zero. Each debit or credit is one entry and one new {@code version}. Holds reserve part of the
 * balance, and the rest is available. It can be frozen and thawed, and closed once it is empty.
 *
 * @param openHolds how many open holds it pays or is paid by
 * @param bound what the database holds the available balance to, null with unlimited overdraft. An account may rightly
 *     stand below a floor that is positive or was raised, so the bound ratchets up towards the floor.
 * @param usage for each of its limits, as of its last change; {@link #usageAt} brings it up to date
 */
public record Account(
        AccountId id,
        Asset asset,
        Terms terms,
        AccountStatus status,
        Money balance,
        Money held,
        long version,
        long openHolds,
        @Nullable BigDecimal bound,
        Rules rules,
        List<Usage> usage)
        implements Stored {
    public static final String LOW_BALANCE = "account.low_balance";

    /** An account with no rules. */
    public Account(
            AccountId id,
            Asset asset,
            Terms terms,
            AccountStatus status,
            Money balance,
            Money held,
            long version,
            long openHolds,
            @Nullable BigDecimal bound) {
        this(id, asset, terms, status, balance, held, version, openHolds, bound, Rules.NONE, List.of());
    }

    public static Account open(AccountId id, Asset asset, Terms terms) {
        return new Account(id, asset, terms, AccountStatus.OPEN, asset.zero(), asset.zero(), 0, 0, null)
                .amended(terms, AccountStatus.OPEN);
    }

    public static Account world(Asset asset) {
        return open(AccountId.world(asset.code()), asset, new Terms(null, BigDecimal.ZERO, null, true, Metadata.NONE));
    }

    /**
     * Every asset has a world account, which is stored when a transfer first touches it. An account that the chart opens
     * on use is found as it would be opened.
     */
    public static Optional<Account> find(Book book, AccountId id) {
        Optional<Account> stored = book.find(id);
        if (stored.isPresent()) {
            return stored;
        }
        return id.isBuiltIn()
                ? id.worldAsset().flatMap(code -> Asset.find(book, code)).map(Account::world)
                : Chart.opening(id, book)
                        .map(open -> open.decide(book) instanceof Decision.Accepted<Account> opened
                                ? opened.result()
                                : null);
    }

    @Override
    public Optional<Command<?>> prerequisite(Book book) {
        return version + openHolds == 0
                ? Optional.empty()
                : Chart.opening(id, book).map(open -> open);
    }

    @Override
    public AccountId key() {
        return id;
    }

    public Money available() {
        return balance.minus(held);
    }

    public Money floor() {
        return asset.money(terms.minBalance());
    }

    public @Nullable Money ceiling() {
        return terms.maxBalance() == null ? null : asset.money(terms.maxBalance());
    }

    /** The most that a debit could take, were overdraft limited. */
    public Money spare() {
        return available().minus(floor()).max(asset.zero());
    }

    public Optional<Refusal> checkOpen() {
        return switch (status) {
            case OPEN -> Optional.empty();
            case FROZEN ->
                Optional.of(Refusal.Code.ACCOUNT_FROZEN.because(
                        "Account " + id + " is frozen. Unfreeze it first.", "account", id));
            case CLOSED ->
                Optional.of(Refusal.Code.ACCOUNT_CLOSED.because("Account " + id + " is closed.", "account", id));
        };
    }

    public Optional<Refusal> checkDebit(Money amount) {
        if (!terms.unlimitedOverdraft() && spare().isBelow(amount)) {
            return Optional.of(insufficientFunds(amount));
        }
        return checkDigits(available().minus(amount)).or(() -> checkDigits(amount));
    }

    public Refusal insufficientFunds(Money required) {
        String limit = floor().isZero() ? "" : " and may not go below " + floor();
        return Refusal.Code.INSUFFICIENT_FUNDS.because(
                "Account " + id + " has " + available().describe() + " available" + limit + ", and " + required
                        + " is required.",
                "account",
                id,
                "available",
                available(),
                "required",
                required,
                "minBalance",
                floor());
    }

    public Optional<Refusal> checkCredit(Money amount) {
        Money after = balance.plus(amount);
        Money ceiling = ceiling();
        if (ceiling != null && ceiling.isBelow(after)) {
            return Optional.of(Refusal.Code.BALANCE_LIMIT_EXCEEDED.because(
                    "Account " + id + " may hold at most " + ceiling.describe() + ", and would hold " + after + ".",
                    "account",
                    id,
                    "balance",
                    balance,
                    "maxBalance",
                    ceiling));
        }
        return checkDigits(after);
    }

    public Optional<Refusal> checkDigits(Money figure) {
        return figure.hasTooManyDigits()
                ? Optional.of(Refusal.Code.BALANCE_LIMIT_EXCEEDED.because(
                        "A figure of account " + id + " would have more than " + Money.MAX_DIGITS + " digits.",
                        "account",
                        id))
                : Optional.empty();
    }

    public boolean hasLimits() {
        return !rules.limits().isEmpty();
    }

    /** For each of its limits, the present window. */
    public List<Usage> usageAt(Instant now) {
        List<Usage> present = new ArrayList<>(usage.size());
        for (int i = 0; i < usage.size(); i++) {
            present.add(
                    now.isBefore(usage.get(i).end())
                            ? usage.get(i)
                            : rules.limits().get(i).window(now));
        }
        return present;
    }

    Optional<Usage> usageLike(Limit limit, Instant now) {
        return IntStream.range(0, usage.size())
                .filter(i -> rules.limits().get(i).countsTheSameAs(limit))
                .mapToObj(i -> usageAt(now).get(i))
                .findFirst();
    }

    /**
     * Whether its limits allow a transfer or a hold to reach {@code whole}.
     *
     * @param more the part of that which this account has not counted yet: all of it, unless a hold is being raised
     */
    public Optional<Refusal> checkLimits(Limit.Side side, Money whole, Money more, Instant now) {
        List<Usage> present = usageAt(now);
        Optional<Refusal> refusal = Optional.empty();
        for (int i = 0; i < present.size() && refusal.isEmpty(); i++) {
            Limit limit = rules.limits().get(i);
            if (limit.on() == side) {
                refusal =
                        limit.check(this, present.get(i), limit.hasWindow() ? more : whole, whole.equals(more) ? 1 : 0);
            }
        }
        return refusal;
    }

    /** After {@code change} to the present window of each limit on one side. */
    public Account counting(Limit.Side side, Instant now, UnaryOperator<Usage> change) {
        if (!hasLimits()) {
            return this;
        }
        List<Usage> present = usageAt(now);
        for (int i = 0; i < present.size(); i++) {
            if (rules.limits().get(i).on() == side && rules.limits().get(i).hasWindow()) {
                present.set(i, change.apply(present.get(i)));
            }
        }
        return ruled(rules, present);
    }

    Account ruled(Rules newRules, List<Usage> newUsage) {
        return new Account(
                id, asset, terms, status, balance, held, version, openHolds, bound, newRules, List.copyOf(newUsage));
    }

    /** Only a fall across the threshold is noted, so there is no other until the balance has been back. */
    @Override
    public List<Fact> notes(@Nullable Stored before) {
        BigDecimal threshold = rules.alertBelow();
        if (threshold == null
                || !(before instanceof Account was)
                || was.available().value().compareTo(threshold) < 0
                || available().value().compareTo(threshold) >= 0) {
            return List.of();
        }
        Map<String, Object> data = data();
        data.putAll(Json.object("account", id, "available", available()));
        return List.of(new Note(LOW_BALANCE, data, List.of(id.value())));
    }

    /** After one entry of {@code amount}, negative for a debit, while {@code freed} stops being held. */
    public Account posted(Money amount, Money freed) {
        return with(terms, status, balance.plus(amount), held.minus(freed), version + 1, openHolds);
    }

    /** After {@code amount} more is held, and {@code holds} more holds are open. Either may be negative. */
    public Account holding(Money amount, int holds) {
        return with(terms, status, balance, held.plus(amount), version, openHolds + holds);
    }

    Account amended(Terms newTerms, AccountStatus newStatus) {
        return with(newTerms, newStatus, balance, held, version, openHolds);
    }

    private Account with(
            Terms newTerms, AccountStatus newStatus, Money newBalance, Money newHeld, long newVersion, long holds) {
        BigDecimal available = newBalance.minus(newHeld).value();
        BigDecimal newBound = newTerms.unlimitedOverdraft()
                ? null
                : newTerms.minBalance().min(bound == null ? available : bound.max(available));
        return new Account(
                id, asset, newTerms, newStatus, newBalance, newHeld, newVersion, holds, newBound, rules, usage);
    }

    Fact fact(String type) {
        return new Note(type, data());
    }

    /** Its terms, rules and status, as its events tell them. */
    public Map<String, Object> data() {
        Map<String, Object> data = Json.object(
                "id",
                id,
                "asset",
                asset.code(),
                "name",
                terms.name(),
                "minBalance",
                floor(),
                "maxBalance",
                ceiling(),
                "unlimitedOverdraft",
                terms.unlimitedOverdraft(),
                "metadata",
                terms.metadata().orNull(),
                "status",
                status);
        data.putAll(rules.data(asset));
        return data;
    }
}
