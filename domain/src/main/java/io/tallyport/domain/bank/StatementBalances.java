package io.tallyport.domain.bank;

import io.tallyport.domain.Internal;
import java.math.BigDecimal;

/** A bank's statement balances if its opening balance and the sum of its lines give its closing balance. */
@Internal
public record StatementBalances(BigDecimal opening, BigDecimal sumOfLines, BigDecimal closing) {
    public boolean agree() {
        return opening.add(sumOfLines).compareTo(closing) == 0;
    }

    /** Continues a sentence that starts with the statement's name. */
    public String disagreement() {
        return "opens with " + opening.toPlainString() + ", and its lines sum to " + sumOfLines.toPlainString()
                + ", but it closes with " + closing.toPlainString();
    }
}
