package io.tallyport.files.imports;

import io.tallyport.application.imports.FingerprintTable;
import io.tallyport.domain.input.Rejection;
import io.tallyport.files.columns.Cells;
import io.tallyport.files.input.Remarks;
import io.tallyport.files.value.WrittenAmount;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns lines into transfers: each line one, or each run of lines with one journal number. */
final class TransferReader {
    private final ImportReader reading;
    private final Remarks remarks;
    private final Consumer<@Nullable ParsedRow> transfers;

    /** The field that says which lines belong together, if any does. */
    private final @Nullable String grouping;

    private final FingerprintTable ended;
    private final Map<String, BigDecimal> sums = new HashMap<>();
    private @Nullable TransferLines draft;
    private @Nullable String name;

    TransferReader(ImportReader reading, Remarks remarks, Consumer<@Nullable ParsedRow> transfers) {
        this.reading = reading;
        this.remarks = remarks;
        this.transfers = transfers;
        this.grouping = Stream.of("retry", "transfer", "journal")
                .filter(reading.columns::has)
                .findFirst()
                .orElse(null);
        this.ended = new FingerprintTable(grouping != null && remarks.isHeard() ? reading.lineCount : 0);
    }

    /** A journal may leave the number out of an entry's later lines. */
    void accept(Cells cells, long number) {
        String given = grouping == null ? null : cells.text(grouping);
        if (draft == null || !(given == null ? reading.columns.isJournal() : given.equals(name))) {
            end();
            draft = new TransferLines(reading.columns, reading.conventions, remarks);
            name = given;
            if (grouping != null) {
                checkNumber(cells, grouping);
            }
        }
        draft.add(cells, number, (field, amount) -> sums.merge(field, amount, BigDecimal::add));
    }

    private void checkNumber(Cells cells, String field) {
        String given =
                reading.columns.isJournal() ? cells.required(field, text -> text) : cells.optional(field, text -> text);
        if (given != null && remarks.isHeard() && !ended.put(given, 0)) {
            cells.fault(
                    field,
                    "also stands further up. The lines of one transfer must stand together, so sort the file by this column");
        }
    }

    private void end() {
        if (draft != null) {
            transfers.accept(draft.finish(name));
        }
    }

    /** {@code total} is the file's last line if that is one of totals, which must then be the sums. */
    void finish(@Nullable Cells total) {
        if (!remarks.isFull()) {
            end();
        }
        if (total == null || remarks.faultCount() > 0) {
            return;
        }
        for (String field : List.of("amount", "debit", "credit")) {
            WrittenAmount written = total.amount(field);
            BigDecimal sum = sums.getOrDefault(field, BigDecimal.ZERO);
            if (written != null && !isWrittenAs(sum, written)) {
                total.fault(
                        field,
                        "stands in a row with no accounts, as a total would, but the rows above sum to "
                                + sum.toPlainString());
            }
        }
        remarks.warn("total", () -> "Row " + total.row + " is the total of the rows above, and is left out.");
    }

    /** Either decimal mark will do, since nothing is posted from it. */
    private static boolean isWrittenAs(BigDecimal sum, WrittenAmount written) {
        return Stream.of('.', ',').anyMatch(mark -> {
            try {
                return written.value(mark).compareTo(sum) == 0;
            } catch (Rejection notWithThisMark) {
                return false;
            }
        });
    }
}
