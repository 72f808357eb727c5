package io.tallyport.domain.account;

import io.tallyport.domain.input.Rejection;
import io.tallyport.domain.input.Text;
import io.tallyport.domain.ledger.Key;
import io.tallyport.domain.ledger.Needs;
import io.tallyport.domain.ledger.Refusal;
import io.tallyport.domain.money.AssetCode;
import java.util.Optional;

/** The caller's name for an account, or the name of a built-in one. Colons make a hierarchy. */
public record AccountId(String value) implements Key<Account> {
    /** Kept for built-in accounts. */
    public static final String WORLD_PREFIX = "world:";

    public AccountId {
        Text.checkIdentifier("id", value, 128, "_.:@-");
    }

    /** Where an asset comes from in a deposit, and goes to in a withdrawal. */
    public static AccountId world(AssetCode asset) {
        return new AccountId(WORLD_PREFIX + asset);
    }

    /** The asset whose world account this names, if it names one. */
    public Optional<AssetCode> worldAsset() {
        if (!value.startsWith(WORLD_PREFIX)) {
            return Optional.empty();
        }
        try {
            return Optional.of(new AssetCode(value.substring(WORLD_PREFIX.length())));
        } catch (Rejection notAnAssetCode) {
            return Optional.empty();
        }
    }

    public boolean isBuiltIn() {
        return value.startsWith(WORLD_PREFIX);
    }

    /** Asks for this account and, if it is absent, for what would bring it into being: a world account's asset, or the chart. */
    public Optional<Account> declare(Needs needs) {
        Optional<Account> account = needs.want(this);
        if (needs.isAbsent(this)) {
            worldAsset().ifPresent(needs::want);
            Chart.declare(this, needs);
        }
        return account;
    }

    public Refusal notFound() {
        return Refusal.Code.ACCOUNT_NOT_FOUND.because(
                "There is no account " + value + ". Open it first.", "account", value);
    }

    @Override
    public Class<Account> type() {
        return Account.class;
    }

    @Override
    public Optional<String> account() {
        return Optional.of(value);
    }

    @Override
    public String toString() {
        return value;
    }
}
