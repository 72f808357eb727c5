package io.tallyport.web.hold;

import io.tallyport.domain.Internal;
import io.tallyport.domain.account.AccountId;
import io.tallyport.domain.hold.Hold;
import io.tallyport.domain.hold.HoldStatus;
import io.tallyport.domain.money.AssetCode;
import io.tallyport.domain.money.Money;
import java.time.Instant;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A hold, as the API shows it. */
@Internal
public record HoldBody(
        String id,
        HoldStatus status,
        AccountId from,
        AccountId to,
        AssetCode asset,
        Money amount,
        Money captured,
        Money remaining,
        Instant recordedAt,
        @Nullable Instant expiresAt,
        @Nullable String description,
        @Nullable Map<String, String> metadata) {
    public static HoldBody of(Hold hold) {
        return new HoldBody(
                hold.id(),
                hold.status(),
                hold.from(),
                hold.to(),
                hold.amount().asset(),
                hold.amount(),
                hold.captured(),
                hold.remaining(),
                hold.recordedAt(),
                hold.expiresAt(),
                hold.description(),
                hold.metadata().orNull());
    }
}
