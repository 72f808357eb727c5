package io.tallyport.web.transfer;

import io.swagger.v3.oas.annotations.media.Schema;
import io.tallyport.domain.Internal;
import io.tallyport.domain.account.AccountId;
import io.tallyport.domain.money.Amount;
import io.tallyport.domain.money.Rounding;
import io.tallyport.domain.transfer.Portion;
import io.tallyport.domain.transfer.TransferShape;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** One share of a split, in a transfer or a capture. */
@Internal
@Schema(description = "Give one of amount, percent and weight. Weights divide what the others leave.")
public record ShareRequest(
        AccountId to,
        @Nullable Amount weight,
        @Nullable Amount amount,

        @Schema(description = "Of the whole amount") @Nullable
        BigDecimal percent,

        @Nullable BigDecimal plus,
        @Nullable BigDecimal min,
        @Nullable BigDecimal max,
        @Nullable Rounding rounding) {
    public Portion toPortion() {
        return TransferShape.portion(to, weight, amount, percent, plus, min, max, rounding);
    }
}
