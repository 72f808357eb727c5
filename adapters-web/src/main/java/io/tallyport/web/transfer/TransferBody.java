package io.tallyport.web.transfer;

import io.swagger.v3.oas.annotations.media.Schema;
import io.tallyport.application.transfer.TransferHistory;
import io.tallyport.domain.account.AccountId;
import io.tallyport.domain.ledger.Outcome;
import io.tallyport.domain.money.AssetCode;
import io.tallyport.domain.money.Money;
import io.tallyport.domain.transfer.Transfer;
import io.tallyport.web.http.Answers;
import jakarta.servlet.http.HttpServletResponse;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A posted transfer. */
public record TransferBody(
        String id,
        long sequence,
        Instant recordedAt,
        Instant effectiveAt,
        List<LegBody> legs,

        @Schema(description = "The balance that this transfer left in each account")
        Map<String, String> balances,

        @Nullable String description,
        @Nullable Map<String, String> metadata,

        @Schema(description = "The transfer that this one reverses") @Nullable
        String reverses,

        @Schema(description = "The transfers that reverse this one") @Nullable
        List<String> reversals,

        @Schema(description = "The hold that this transfer captured") @Nullable
        String hold) {
    /** One leg. */
    public record LegBody(AccountId from, AccountId to, Money amount, AssetCode asset) {}

    /** The answer to a request that posts a transfer. */
    public static TransferBody of(Outcome<Transfer> outcome, HttpServletResponse response) {
        return of(new TransferHistory.Linked(Answers.keyed(outcome, response), List.of()));
    }

    public static TransferBody of(Outcome.Done<Transfer> posted) {
        return of(new TransferHistory.Linked(posted.result(), List.of()));
    }

    static TransferBody of(TransferHistory.Linked linked) {
        Transfer transfer = linked.transfer();
        List<LegBody> legs = new ArrayList<>();
        transfer.legs()
                .forEach(leg -> legs.add(new LegBody(
                        leg.from(), leg.to(), leg.amount(), leg.amount().asset())));
        return new TransferBody(
                transfer.id(),
                transfer.sequence(),
                transfer.recordedAt(),
                transfer.effectiveAt(),
                legs,
                transfer.balances(),
                transfer.description(),
                transfer.metadata().orNull(),
                transfer.reversesId(),
                linked.reversals().isEmpty() ? null : linked.reversals(),
                transfer.holdId());
    }
}
