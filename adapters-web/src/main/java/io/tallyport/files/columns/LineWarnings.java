package io.tallyport.files.columns;

import io.tallyport.files.input.Remarks;
import io.tallyport.files.table.Table;
import io.tallyport.files.value.WrittenAmount;
import io.tallyport.files.value.WrittenDate;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Looks at a line for what parses and may still not be what its writer meant. */
final class LineWarnings {
    private static final int SAMPLED_LINES = 50;
    private static final Pattern DATE_NAME =
            Pattern.compile(".*(date|datum|time(?!zone)|created|posted|booked|settled).*");
    private static final Pattern STATUS_NAME = Pattern.compile(".*(status|voided).*|state");
    private static final Pattern STATUS = Pattern.compile(
            "(?i)completed?|pending|failed|cancell?ed|declined|refunded|reversed|void(ed)?|succeeded|denied|rejected");
    private static final Pattern START_OF_AMOUNT = Pattern.compile("\\D*[0-9]{1,3}");

    private final Columns columns;
    private final Remarks remarks;
    private final List<Integer> money;
    private final Set<Integer> unremarked;
    private int sampled;

    LineWarnings(Columns columns, Remarks remarks) {
        this.columns = columns;
        this.remarks = remarks;
        this.money = FieldNames.MONEY.stream()
                .filter(columns.places::containsKey)
                .map(columns.places::get)
                .sorted()
                .toList();
        this.unremarked = new TreeSet<>(
                columns.form == Columns.Form.ORDINARY && columns.processor == null ? columns.ignored() : List.of());
    }

    /** A quote that opens a cell and one that ends a later row make one cell of all between. Such a line is a fault. */
    boolean hasSwallowedRows(long row, List<String> texts) {
        char separator = columns.header.separator();
        if (separator == Table.NO_SEPARATOR || columns.form != Columns.Form.ORDINARY) {
            return false;
        }
        for (int place = 0; place < texts.size(); place++) {
            String text = texts.get(place);
            if (text.indexOf('\n') >= 0 && text.indexOf(separator) >= 0 && countRows(texts, place, separator) > 1) {
                remarks.fault(
                        row,
                        null,
                        text,
                        "has other rows inside it: a stray quote has swallowed them. Remove the quote, or double it inside a quoted cell");
                return true;
            }
        }
        return false;
    }

    /** How many lines would look like rows, were this cell's quotes not there. */
    private long countRows(List<String> texts, int quoted, char separator) {
        String unquoted = IntStream.range(0, texts.size())
                .mapToObj(place -> place == quoted
                        ? texts.get(place)
                        : texts.get(place).replace(separator, ' ').replace('\n', ' '))
                .collect(Collectors.joining(String.valueOf(separator)));
        return unquoted.lines()
                .map(line -> line.split(Pattern.quote(String.valueOf(separator)), -1))
                .filter(cells -> cells.length > Math.max(1, quoted))
                .filter(cells -> money.isEmpty()
                        || money.stream()
                                .anyMatch(place -> place < cells.length && WrittenAmount.isOne(cells[place].strip())))
                .count();
    }

    void look(long row, List<String> texts) {
        money.stream()
                .filter(place -> columns.header.separator() == ',' && place + 1 < texts.size())
                .forEach(place -> lookForSplitAmount(row, place, texts));
        boolean sampling = sampled++ < SAMPLED_LINES;
        unremarked.removeIf(place -> place < texts.size()
                && !texts.get(place).isEmpty()
                && remarkOnIgnored(columns.header.names().get(place), texts.get(place), sampling));
    }

    private void lookForSplitAmount(long row, int place, List<String> texts) {
        String next = texts.get(place + 1);
        if (next.isEmpty()
                || !Character.isDigit(next.charAt(0))
                || money.contains(place + 1)
                || !START_OF_AMOUNT.matcher(texts.get(place)).matches()) {
            return;
        }
        if (next.matches("[0-9]{3}(\\.[0-9]+)?")
                || (next.matches("[0-9]{2}") && Objects.equals(columns.places.get("description"), place + 1))) {
            remarks.warn(
                    "split",
                    () -> "Row " + row + ": the amount is read as " + texts.get(place) + ", and " + next
                            + " as the next column. If they are the one amount " + texts.get(place) + "," + next
                            + ", put quotes around it.");
        }
    }

    private boolean remarkOnIgnored(String name, String text, boolean sampling) {
        String plain = sampling ? FieldNames.plain(name) : "";
        String shown = Remarks.shorten(name);
        if (STATUS_NAME.matcher(plain).matches() || STATUS.matcher(text).matches()) {
            remarks.warn(
                    name,
                    () -> "The ignored column " + shown
                            + " looks like a status, and rows post whatever it says. To post only some, set only."
                            + shown + "=TEXT.");
        } else if (sampling
                && (DATE_NAME.matcher(plain).matches() || (!text.matches("[0-9.,]+") && WrittenDate.isOne(text)))) {
            remarks.warn(
                    name,
                    () -> "The ignored column " + shown + " looks like a date. "
                            + (columns.has("date") ? "Rows are dated by another" : "Rows will be dated today")
                            + ". To date them by it, set column.date=" + shown + ".");
        } else if (sampling && plain.matches("fees?|.*currency")) {
            remarks.warn(
                    name,
                    () -> "The ignored column " + shown + " looks like "
                            + (plain.startsWith("fee")
                                    ? "a fee, which is not posted."
                                    : "a currency, which is not checked."));
        } else {
            return false;
        }
        return true;
    }
}
