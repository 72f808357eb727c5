package io.tallyport.domain.ledger;

/** An immutable state of a record that commands read and replace: an account, a hold, an item. */
public interface Stored {
    Key<?> key();
}
