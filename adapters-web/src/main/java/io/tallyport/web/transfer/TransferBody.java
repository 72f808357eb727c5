package io.tallyport.web.transfer;

import io.tallyport.domain.account.AccountId;
import io.tallyport.domain.input.Metadata;
import io.tallyport.domain.ledger.Outcome;
import io.tallyport.domain.money.AssetCode;
import io.tallyport.domain.money.Money;
import io.tallyport.domain.transfer.ApprovedAs;
import io.tallyport.domain.transfer.ScheduledAs;
import io.tallyport.domain.transfer.TemplateVersion;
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

        Map<String, String> balances,

        @Nullable String description,
        @Nullable Map<String, String> metadata,

        @Nullable String reverses,

        @Nullable List<String> reversals,

        @Nullable String hold,

        @Nullable Map<String, String> labels,

        @Nullable TemplateVersionBody template,
        @Nullable ScheduledAsBody schedule,

        @Nullable Boolean yearEnd,
        @Nullable ApprovedAsBody approval) {

    /** A transfer that no schedule made, and that is no year-end entry. */
    public TransferBody(
            String id,
            long sequence,
            Instant recordedAt,
            Instant effectiveAt,
            List<LegBody> legs,
            Map<String, String> balances,
            @Nullable String description,
            @Nullable Map<String, String> metadata,
            @Nullable String reverses,
            @Nullable List<String> reversals,
            @Nullable String hold,
            @Nullable Map<String, String> labels,
            @Nullable TemplateVersionBody template) {
        this(
                id,
                sequence,
                recordedAt,
                effectiveAt,
                legs,
                balances,
                description,
                metadata,
                reverses,
                reversals,
                hold,
                labels,
                template,
                null,
                null,
                null);
    }

    /** A transfer without labels or a template. */
    public TransferBody(
            String id,
            long sequence,
            Instant recordedAt,
            Instant effectiveAt,
            List<LegBody> legs,
            Map<String, String> balances,
            @Nullable String description,
            @Nullable Map<String, String> metadata,
            @Nullable String reverses,
            @Nullable List<String> reversals,
            @Nullable String hold) {
        this(
                id,
                sequence,
                recordedAt,
                effectiveAt,
                legs,
                balances,
                description,
                metadata,
                reverses,
                reversals,
                hold,
                null,
                null);
    }
    /** The template that a transfer was made from. */
    public record TemplateVersionBody(String id, long version) {}

    /** The occurrence of a schedule that a transfer pays. */
    public record ScheduledAsBody(String id, long occurrence) {}

    /** The approval that let a transfer post, and its two actors. */
    public record ApprovedAsBody(String id, String requestedBy, String approvedBy) {}

    /** One leg. */
    public record LegBody(AccountId from, AccountId to, Money amount, AssetCode asset) {}

    /** The answer to a request that posts a transfer. */
    public static TransferBody of(Outcome<Transfer> outcome, HttpServletResponse response) {
        return of(Answers.keyed(outcome, response), List.of(), Metadata.NONE);
    }

    public static TransferBody of(Outcome.Done<Transfer> posted) {
        return of(posted.result(), List.of(), Metadata.NONE);
    }

    static TransferBody of(Transfer transfer, List<String> reversals, Metadata labels) {
        return of(transfer, reversals, labels, transfer.link().schedule());
    }

    static TransferBody of(Transfer transfer, List<String> reversals, Metadata labels, @Nullable ScheduledAs paid) {
        TemplateVersion made = transfer.link().template();
        ApprovedAs approved = transfer.link().approval();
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
                reversals.isEmpty() ? null : reversals,
                transfer.holdId(),
                labels.orNull(),
                made == null ? null : new TemplateVersionBody(made.id(), made.version()),
                paid == null ? null : new ScheduledAsBody(paid.id(), paid.occurrence()),
                transfer.link().yearEnd() ? true : null,
                approved == null
                        ? null
                        : new ApprovedAsBody(
                                approved.id(transfer.ledger()), approved.requestedBy(), approved.approvedBy()));
    }
}
