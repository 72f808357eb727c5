package io.tallyport.application.report;

import io.tallyport.application.verification.Findings;
import io.tallyport.domain.ledger.LedgerId;
import java.util.List;

/** The marks that past balances start from. */
record MarkCheck(LedgerId ledger, Findings findings, MarkStore store) {
    void run() {
        List<MarkStore.Mark> stored = store.ofNextAccount(ledger, "", MarkCalculation.MOST + 1);
        while (!stored.isEmpty()) {
            String account = stored.get(0).account();
            if (!stored.equals(
                    new MarkCalculation(store).of(ledger, account, stored.get(0).version()))) {
                findings.mismatch(
                        "account",
                        account,
                        null,
                        "has rows in balance_marks that do not follow from its entries. Delete them");
            }
            stored = store.ofNextAccount(ledger, account, MarkCalculation.MOST + 1);
        }
    }
}
