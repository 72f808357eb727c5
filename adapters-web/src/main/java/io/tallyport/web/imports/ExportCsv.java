package io.tallyport.web.imports;

import io.tallyport.domain.transfer.Leg;
import io.tallyport.domain.transfer.Transfer;
import io.tallyport.files.columns.CheckCell;
import io.tallyport.web.http.TextOut;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;

/** Writes transfers with a line for each leg, in a form that an import reads back. */
public record ExportCsv(TextOut out, ZoneId zone) {
    public ExportCsv {
        out.header(
                "transfer",
                "sequence",
                "leg",
                "effectiveAt",
                "recordedAt",
                "from",
                "to",
                "amount",
                "asset",
                "description",
                "metadata",
                "reverses",
                "hold",
                CheckCell.COLUMN);
    }

    public void transfer(Transfer transfer) {
        String metadata = transfer.metadata().jsonOrNull();
        List<Leg> legs = transfer.legs();
        CheckCell common = new CheckCell()
                .legs(legs.size())
                .exact("date", transfer.effectiveAt())
                .exact("recordedAt", transfer.recordedAt())
                .text("description", transfer.description())
                .text("metadata", metadata);
        Object effectiveAt = time(transfer.effectiveAt());
        Object recordedAt = time(transfer.recordedAt());
        for (int index = 0; index < legs.size(); index++) {
            Leg leg = legs.get(index);
            out.row(
                    transfer.id(),
                    transfer.sequence(),
                    index,
                    effectiveAt,
                    recordedAt,
                    leg.from(),
                    leg.to(),
                    leg.amount(),
                    leg.amount().asset(),
                    transfer.description(),
                    metadata,
                    transfer.reversesId(),
                    transfer.holdId(),
                    common.copy()
                            .exact("amount", leg.amount())
                            .text("from", leg.from())
                            .text("to", leg.to()));
        }
    }

    private Object time(Instant instant) {
        return zone.equals(ZoneOffset.UTC)
                ? instant
                : DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(instant.atZone(zone));
    }
}
