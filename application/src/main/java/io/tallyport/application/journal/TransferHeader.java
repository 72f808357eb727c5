package io.tallyport.application.journal;

import io.tallyport.domain.input.Metadata;
import io.tallyport.domain.ledger.Event;
import io.tallyport.domain.ledger.LedgerId;
import io.tallyport.domain.ledger.Origin;
import io.tallyport.domain.transfer.Entry;
import io.tallyport.domain.transfer.Link;
import io.tallyport.domain.transfer.Transfer;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A stored transfer without its entries. The row is also the transfer's event and its idempotency record. */
public record TransferHeader(
        long sequence,
        Instant recordedAt,
        Instant effectiveAt,
        int legs,
        @Nullable String description,
        Metadata metadata,
        Link link,
        Origin origin,
        String hash) {
    public Event event(LedgerId ledger, List<EntryLine> lines) {
        List<Entry> entries = lines.stream().map(EntryLine::entry).toList();
        return new Event(
                ledger,
                sequence,
                recordedAt,
                origin,
                new Transfer(ledger, sequence, recordedAt, effectiveAt, description, metadata, link, entries),
                hash);
    }
}
