package io.tallyport.application.ledger;

import io.tallyport.domain.input.Text;
import io.tallyport.domain.ledger.LedgerId;

/**
 * Who acts on which ledger. Use cases trust it: roles are checked where a key is presented.
 *
 * @param actor recorded with each event: an API key's id, or any name that Java code chooses
 */
public record Caller(LedgerId ledger, String actor) {
    public Caller {
        Text.checkPresent("actor", actor, 128);
    }
}
