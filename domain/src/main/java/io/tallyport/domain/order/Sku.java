package io.tallyport.domain.order;

import io.tallyport.domain.account.Account;
import io.tallyport.domain.account.AccountId;
import io.tallyport.domain.account.Terms;
import io.tallyport.domain.input.Text;
import io.tallyport.domain.ledger.Key;
import io.tallyport.domain.money.Asset;
import io.tallyport.domain.money.AssetCode;
import java.util.List;

/** Names an item, and with it the asset and the three built-in accounts that count its stock. */
public record Sku(String value) implements Key<Item> {
    public Sku {
        Text.checkIdentifier("sku", value, 100, "_.:@-");
    }

    public Asset asset() {
        return new Asset(new AssetCode(AssetCode.STOCK_PREFIX + value), 0);
    }

    /** Where restocks come from. */
    AccountId supply() {
        return AccountId.world(asset().code());
    }

    /** What is on the shelf. */
    public AccountId stock() {
        return new AccountId(AccountId.WORLD_PREFIX + "stock:" + value);
    }

    /** What has been bought and not refunded. */
    AccountId sold() {
        return new AccountId(AccountId.WORLD_PREFIX + "sold:" + value);
    }

    /** The item's three built-in accounts, as they are opened. */
    public List<Account> accounts() {
        return List.of(
                Account.world(asset()),
                Account.open(stock(), asset(), Terms.DEFAULT),
                Account.open(sold(), asset(), Terms.DEFAULT));
    }

    @Override
    public Class<Item> type() {
        return Item.class;
    }

    @Override
    public String toString() {
        return value;
    }
}
