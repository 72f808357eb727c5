package io.tallyport.web.report;

import io.tallyport.application.report.BalanceLine;
import io.tallyport.domain.money.AssetCode;
import io.tallyport.domain.money.Money;

/** One line of a trial balance or of a closing. */
record BalanceLineBody(String account, AssetCode asset, Money balance) {
    static BalanceLineBody of(BalanceLine line) {
        return new BalanceLineBody(line.account(), line.balance().asset(), line.balance());
    }
}
