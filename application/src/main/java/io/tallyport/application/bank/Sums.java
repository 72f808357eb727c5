package io.tallyport.application.bank;

import io.tallyport.domain.Internal;
import java.math.BigDecimal;

/**
 * Of the lines or entries in a range, without those of zero.
 *
 * @param last the highest number among them
 */
@Internal
public record Sums(long count, BigDecimal sum, long unmatched, BigDecimal unmatchedSum, long last) {}
