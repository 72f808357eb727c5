package io.tallyport.application.bank;

import io.tallyport.domain.Internal;
import io.tallyport.domain.bank.BankIds;
import io.tallyport.domain.input.Coded;

/** Why today's rules would not make a match that version 1.1 made. */
@Internal
public record MatchDoubt(long match, Reason reason) {

    /** What speaks against a match. */
    public enum Reason implements Coded {
        OPENING("its entry is inside the bank's opening balance"),
        REVERSED("its entry was reversed in full"),
        SLIGHT("its reference is a short or common word, or far from the line's date"),
        RECURS("its reference recurs, and its entry is far from the line's date"),
        NEARER("a line with the same reference is nearer to its entry"),
        OTHER("its line names another transfer");

        private final String text;

        Reason(String text) {
            this.text = text;
        }
    }

    String warning(Mirror of) {
        return "Check the match " + of.id(BankIds.MATCH, match) + ", which today's rules would not make: " + reason.text
                + ". Undo it, and match its items by hand if they do belong together.";
    }
}
