package io.tallyport.domain.account;

import io.tallyport.domain.input.Json;
import io.tallyport.domain.input.Metadata;
import io.tallyport.domain.ledger.Book;
import io.tallyport.domain.ledger.Fact;
import io.tallyport.domain.ledger.Note;
import io.tallyport.domain.ledger.Refusal;
import io.tallyport.domain.ledger.Stored;
import io.tallyport.domain.money.Asset;
import io.tallyport.domain.money.Money;
import java.math.BigDecimal;
import java.util.Map;
import java.util.Optional;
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
        @Nullable BigDecimal bound)
        implements Stored {

    public static Account open(AccountId id, Asset asset, Terms terms) {
        return new Account(id, asset, terms, AccountStatus.OPEN, asset.zero(), asset.zero(), 0, 0, null)
                .amended(terms, AccountStatus.OPEN);
    }

    public static Account world(Asset asset) {
        return open(AccountId.world(asset.code()), asset, new Terms(null, BigDecimal.ZERO, null, true, Metadata.NONE));
    }

    /** Every asset has a world account, which is stored when a transfer first touches it. */
    public static Optional<Account> find(Book book, AccountId id) {
        Optional<Account> stored = book.find(id);
        return stored.isPresent()
                ? stored
                : id.worldAsset().flatMap(code -> Asset.find(book, code)).map(Account::world);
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
        return new Account(id, asset, newTerms, newStatus, newBalance, newHeld, newVersion, holds, newBound);
    }

    Fact fact(String type) {
        return new Note(type, data());
    }

    /** Its terms and status, as its events tell them. */
    public Map<String, Object> data() {
        return Json.object(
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
    }
}
