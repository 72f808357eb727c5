package io.tallyport.domain.account;

import io.tallyport.domain.Internal;

/** Something that uses up limits: a transfer or a hold. */
@Internal
public interface Counted {
    /** {@code sum}, with what this uses of an account's limit in that window. */
    Usage usage(AccountId account, Limit.Side side, Usage sum);
}
