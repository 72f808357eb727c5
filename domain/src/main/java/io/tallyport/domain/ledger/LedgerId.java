package io.tallyport.domain.ledger;

import io.tallyport.domain.input.Text;

/** Names a ledger. No write touches two. */
public record LedgerId(String value) {
    public static final LedgerId MAIN = new LedgerId("main");

    public LedgerId {
        Text.checkIdentifier("id", value, 64, "_.-");
    }

    @Override
    public String toString() {
        return value;
    }
}
