package io.tallyport.domain.money;

import io.tallyport.domain.input.Rejection;
import io.tallyport.domain.input.Text;
import io.tallyport.domain.ledger.Key;

/** Names an asset: an ISO 4217 code, a user's own such as {@code POINTS}, or {@code item:SKU} for an item's stock. */
public record AssetCode(String value) implements Key<Asset> {
    public static final String STOCK_PREFIX = "item:";

    public AssetCode {
        if (value.startsWith(STOCK_PREFIX)) {
            Text.checkIdentifier("asset", value, 128, "_.:@-");
        } else if (!isPlain(value)) {
            throw Rejection.invalid("asset", "must be 1 to 32 of A-Z 0-9 _ . -, starting with a capital letter");
        }
    }

    private static boolean isPlain(String code) {
        boolean valid = !code.isEmpty() && code.length() <= 32;
        for (int i = 0; valid && i < code.length(); i++) {
            char c = code.charAt(i);
            valid = (c >= 'A' && c <= 'Z') || (i > 0 && "0123456789_.-".indexOf(c) >= 0);
        }
        return valid;
    }

    public boolean isStock() {
        return value.startsWith(STOCK_PREFIX);
    }

    @Override
    public Class<Asset> type() {
        return Asset.class;
    }

    @Override
    public String toString() {
        return value;
    }
}
