package io.tallyport.files.columns;

import io.tallyport.domain.Internal;
import io.tallyport.files.input.FileLimits;
import io.tallyport.files.input.Remarks;
import io.tallyport.files.qif.QifTable;
import io.tallyport.files.table.Cell;
import io.tallyport.files.table.Table;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One reading of a file's lines. It hands over those that hold data, by field, and notes what is odd about the rest. */
@Internal
public final class Lines {
    private static final Pattern TOTAL =
            Pattern.compile("(?i)(grand |sub-? ?)?(totals?|sum|summe|gesamt|gesamtsumme|totaal|totale|somme|suma)\\W*");
    private static final List<String> PARTIES = List.of("from", "to", "account");

    private final Table table;
    private final Columns columns;
    private final Remarks remarks;
    private final LineWarnings doubts;
    private long count;
    private long skipped;
    private @Nullable Cells total;

    public Lines(Table table, Columns columns, Remarks remarks) {
        this.table = table;
        this.columns = columns;
        this.remarks = remarks;
        this.doubts = new LineWarnings(columns, remarks);
    }

    /** {@code all} also gets the lines that the options leave out. */
    public void read(Consumer<List<String>> all, Consumer<Cells> data) {
        table.read(columns.header, remarks, (row, cells) -> {
            List<String> texts = texts(cells);
            boolean hasData = hasData(texts, columns.header);
            count += hasData ? 1 : 0;
            // A row of totals is not among the million.
            if (count > FileLimits.MAX_ROWS + (hasData && texts.stream().anyMatch(Lines::isTotalLabel) ? 1 : 0)
                    || (row > 3 * FileLimits.MAX_ROWS && !(table instanceof QifTable))) {
                throw FileLimits.tooManyRows();
            }
            if (hasData) {
                all.accept(texts);
                take(row, cells, texts, data);
            }
            return !remarks.isFull();
        });
    }

    /** Without blank ones at the end. */
    public static List<String> texts(List<Cell> cells) {
        return Table.Header.of(0, Table.NO_SEPARATOR, cells).names();
    }

    /** False for a blank line, and for the header again at the top of a page. */
    public static boolean hasData(List<String> texts, Table.Header header) {
        return !texts.isEmpty() && !texts.equals(header.names());
    }

    private void take(long row, List<Cell> cells, List<String> texts, Consumer<Cells> data) {
        int width = columns.header.names().size();
        if (texts.size() > width && !mayBeLonger(texts)) {
            remarks.fault(
                    row,
                    null,
                    texts.get(texts.size() - 1),
                    "stands beyond the last column. Put quotes around values that contain the separator");
            return;
        }
        if (remarks.isHeard() && doubts.hasSwallowedRows(row, texts)) {
            return;
        }
        for (Map.Entry<Integer, List<String>> filter : columns.filters.entrySet()) {
            String text = filter.getKey() < texts.size() ? texts.get(filter.getKey()) : "";
            if (filter.getValue().stream().noneMatch(wanted -> wanted.strip().equalsIgnoreCase(text))) {
                skipped++;
                return;
            }
        }
        Map<String, Cell> byField = new HashMap<>();
        columns.mapping.values().forEach((field, text) -> byField.put(field, Cell.of(text)));
        columns.places.forEach((field, place) -> {
            if (place < cells.size()) {
                byField.put(field, cells.get(place));
            }
        });
        Cells line = new Cells(row, byField, remarks);
        String date = line.text("date");
        if (!columns.isBank()
                && date != null
                && !Character.isDigit(date.charAt(0))
                && (UnbookedRows.isWord(date)
                        || Optional.ofNullable(RowLabel.of(List.of(date)))
                                .filter(RowLabel::isSure)
                                .isPresent())) {
            remarks.warn(
                    "no transfer",
                    () -> "Row " + row + " has " + Remarks.quote(date) + " for a date, and is left out.");
            skipped++;
            return;
        }
        if (total != null) {
            remarks.fault(
                    total.row,
                    null,
                    null,
                    "the row has no accounts, as a subtotal would. Only the last row may be a total");
        }
        total = !columns.isBank() && isTotal(line, texts) ? line : null;
        if (total == null) {
            if (remarks.isHeard()) {
                doubts.look(row, texts);
            }
            data.accept(line);
        }
    }

    /** Some banks leave a last column of marks without a header, or go on with their last text in further cells. After a comma, that could be cents. */
    private boolean mayBeLonger(List<String> texts) {
        int width = columns.header.names().size();
        boolean endsInText = Stream.concat(FieldNames.MONEY.stream(), Stream.of("date"))
                .noneMatch(field -> Objects.equals(columns.places.get(field), width - 1));
        return columns.isBank()
                && ((texts.size() == width + 1 && texts.get(width).matches("(?i)dr|cr|[dcsh]"))
                        || (columns.header.separator() == ';'
                                && endsInText
                                && columns.header.line() > 0
                                && !texts.get(width - 1).matches("[-+0-9.,]*")));
    }

    /** "Total" is also the name of a firm, so a line that has an account or a date of its own is none. */
    private boolean isTotal(Cells line, List<String> texts) {
        Predicate<String> filled = field -> columns.places.containsKey(field)
                && line.text(field) != null
                && !isTotalLabel(line.cell(field).text());
        if (PARTIES.stream().anyMatch(filled)
                || Stream.of("amount", "debit", "credit").noneMatch(filled)) {
            return false;
        }
        return PARTIES.stream().anyMatch(columns.places::containsKey)
                ? texts.stream().anyMatch(Lines::isTotalLabel) || !filled.test("date")
                : texts.stream().anyMatch(Lines::isTotalLabel) && !filled.test("date");
    }

    private static boolean isTotalLabel(String text) {
        return TOTAL.matcher(text).matches();
    }

    /** The last line, if it is one of totals. */
    public @Nullable Cells total() {
        return total;
    }

    /** Lines with data, whether or not they are used. */
    public long count() {
        return count;
    }

    public long skipped() {
        return skipped;
    }
}
