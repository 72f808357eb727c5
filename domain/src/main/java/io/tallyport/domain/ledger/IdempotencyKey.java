package io.tallyport.domain.ledger;

import io.tallyport.domain.input.Text;

/** The caller's name for one request. It is unique within a ledger and kept for good. */
public record IdempotencyKey(String value) {
    public IdempotencyKey {
        Text.checkPresent("idempotencyKey", value, 255);
    }

    @Override
    public String toString() {
        return value;
    }
}
