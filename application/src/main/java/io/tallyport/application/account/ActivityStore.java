package io.tallyport.application.account;

import io.tallyport.application.boundary.StoragePort;
import io.tallyport.domain.Internal;
import io.tallyport.domain.account.AccountId;
import io.tallyport.domain.hold.Hold;
import io.tallyport.domain.ledger.LedgerId;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;

/** What accounts have moved and reserved since an instant, from {@code entries} and {@code holds}. */
@Internal
@StoragePort
public interface ActivityStore {
    /** An amount without its sign, and how many transfers or holds make it up. */
    record Sum(BigDecimal amount, long count) {}

    /** Debits or credits, without those of reversals, and without the debits of captures. */
    Sum moved(LedgerId ledger, AccountId account, boolean debits, Instant since);

    /** Holds that it pays: an open one's total, and what was captured of one that has ended. */
    Sum reserved(LedgerId ledger, AccountId account, Instant since);

    /** Holds that it pays, placed before {@code since} and raised at any time, in order of sequence. */
    List<Hold> raised(LedgerId ledger, AccountId account, Instant since, long after, int limit);
}
