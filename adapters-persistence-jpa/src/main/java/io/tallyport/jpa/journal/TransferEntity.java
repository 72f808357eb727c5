package io.tallyport.jpa.journal;

import io.tallyport.application.journal.TransferHeader;
import io.tallyport.domain.Internal;
import io.tallyport.domain.input.Metadata;
import io.tallyport.domain.ledger.Event;
import io.tallyport.domain.transfer.ApprovedAs;
import io.tallyport.domain.transfer.Link;
import io.tallyport.domain.transfer.ScheduledAs;
import io.tallyport.domain.transfer.TemplateVersion;
import io.tallyport.domain.transfer.Transfer;
import io.tallyport.jpa.support.SequenceKey;
import jakarta.persistence.EmbeddedId;
import jakarta.persistence.Entity;
import jakarta.persistence.Table;
import java.time.Instant;
import java.util.HexFormat;
import java.util.List;
import org.hibernate.annotations.Immutable;
import org.hibernate.annotations.JdbcTypeCode;
import org.hibernate.type.SqlTypes;
import org.jspecify.annotations.Nullable;

/** A row of {@code transfers}, which is also its event and its idempotency record. */
@Entity
@Immutable
@Table(name = "transfers")
@Internal
public class TransferEntity {
    /** Whether a leg of the transfer {@code t}, or all that one account paid in it, is {@code :amount}. */
    public static final String PAID = """
        exists (select 1 from EntryEntity x where x.pk.ledger = :ledger and x.sequence = t.pk.sequence and x.amount < 0
            group by x.pk.account having -sum(x.amount) = :amount or count(*) filter (where -x.amount = :amount) > 0)""";

    @EmbeddedId
    private SequenceKey pk;

    private EventColumns event;
    private byte[] hash;
    private Instant effectiveAt;
    private short legs;
    private @Nullable String description;

    @JdbcTypeCode(SqlTypes.JSON)
    private @Nullable String metadata;

    private @Nullable Long reverses;
    private @Nullable Long hold;
    private Integer @Nullable [] reversedLegs;

    private @Nullable String template;
    private @Nullable Long templateVersion;
    private @Nullable String schedule;
    private @Nullable Long occurrence;
    private @Nullable Boolean yearEnd;
    private @Nullable Long approval;
    private @Nullable String approvedBy;

    TransferEntity() {}

    TransferEntity(Event posted) {
        Transfer transfer = (Transfer) posted.fact();
        pk = new SequenceKey(posted.ledger().value(), posted.sequence());
        event = new EventColumns(posted);
        hash = HexFormat.of().parseHex(posted.hash());
        effectiveAt = transfer.effectiveAt();
        legs = (short) (transfer.entries().size() / 2);
        description = transfer.description();
        metadata = transfer.metadata().jsonOrNull();
        reverses = transfer.link().reverses();
        hold = transfer.link().hold();
        TemplateVersion made = transfer.link().template();
        template = made == null ? null : made.id();
        templateVersion = made == null ? null : made.version();
        ScheduledAs paid = transfer.link().schedule();
        schedule = paid == null ? null : paid.id();
        occurrence = paid == null ? null : paid.occurrence();
        yearEnd = transfer.link().yearEnd() ? true : null;
        ApprovedAs approved = transfer.link().approval();
        approval = approved == null ? null : approved.approval();
        approvedBy = approved == null ? null : approved.approvedBy();
        reversedLegs = reverses == null ? null : transfer.link().reversedLegs().toArray(Integer[]::new);
    }

    public TransferHeader toHeader() {
        return new TransferHeader(
                pk.sequence(),
                event.recordedAt(),
                effectiveAt,
                legs,
                description,
                Metadata.stored(metadata),
                new Link(
                        reverses,
                        reversedLegs == null ? List.of() : List.of(reversedLegs),
                        hold,
                        TemplateVersion.stored(template, templateVersion),
                        ScheduledAs.stored(schedule, occurrence),
                        Boolean.TRUE.equals(yearEnd),
                        ApprovedAs.stored(approval, event.actor(), approvedBy)),
                event.origin(),
                HexFormat.of().formatHex(hash));
    }
}
