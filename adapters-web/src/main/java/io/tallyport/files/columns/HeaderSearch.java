package io.tallyport.files.columns;

import io.tallyport.domain.Internal;
import io.tallyport.domain.input.Json;
import io.tallyport.domain.input.Rejection;
import io.tallyport.files.input.Remarks;
import io.tallyport.files.table.ColumnMapping;
import io.tallyport.files.table.Table;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds the header among a file's first lines. */
@Internal
public record HeaderSearch(Table table, FieldNames layout, ColumnMapping mapping) {
    /** The first line that has all that is needed; failing that, the one that comes closest. */
    public Columns closest() {
        Stream.concat(
                        mapping.columns().keySet().stream().map(field -> "column." + field),
                        mapping.values().keySet().stream().map(field -> "value." + field))
                .filter(option -> !layout.has(option.substring(option.indexOf('.') + 1)))
                .findFirst()
                .ifPresent(option -> {
                    throw Rejection.invalid(
                            option,
                            "names no field. The fields are: "
                                    + String.join(", ", layout.spellings().keySet())
                                    + (layout.kind() == null ? "" : ", metadata.KEY"));
                });
        mapping.values().keySet().stream()
                .filter(field -> !mapping.columns().getOrDefault(field, "").isBlank())
                .findFirst()
                .ifPresent(field -> {
                    throw Rejection.invalid("value." + field, "cannot be given together with column." + field);
                });
        Comparator<Columns> closeness = Comparator.comparingInt(
                        (Columns columns) -> columns.lacking().size())
                .thenComparingLong(columns -> -columns.header.named());
        Columns best = null;
        for (Table.Header header : candidates()) {
            Columns columns = new Columns(header, layout, mapping);
            if (columns.lacking().isEmpty()) {
                return columns;
            }
            best = best == null || closeness.compare(columns, best) < 0 ? columns : best;
        }
        if (best == null) {
            throw mapping.headerRow() == null
                    ? Rejection.invalid("file", "is empty" + otherSheets())
                    : Rejection.invalid("headerRow", "must be 0, or one of the first 50 rows and not an empty one");
        }
        return best;
    }

    private List<Table.Header> candidates() {
        List<Table.Header> lines =
                table.headers().stream().filter(header -> header.named() > 0).toList();
        Integer row = mapping.headerRow();
        List<Table.Header> own = lines.stream()
                .filter(header -> Stream.of(Columns.Form.REFUSED_ROWS, Columns.Form.EXPORT)
                        .anyMatch(form -> header.names().containsAll(form.names)))
                .toList();
        if (!own.isEmpty() || row == null) {
            return own.isEmpty() ? lines : own;
        }
        // A bank's title lines may be narrower than its rows.
        Stream<Table.Header> rows = layout.kind() == null
                ? lines.stream()
                        .filter(line ->
                                line.named() > 1 && line.names().stream().anyMatch(LikelyColumns::isDate))
                : Stream.empty();
        return row > 0
                ? lines.stream().filter(header -> header.line() == row).toList()
                : Stream.concat(rows, lines.stream())
                        .limit(1)
                        .map(first -> new Table.Header(
                                0,
                                first.separator(),
                                IntStream.rangeClosed(1, first.width())
                                        .mapToObj(place -> "#" + place)
                                        .toList(),
                                first.width()))
                        .toList();
    }

    public Columns require() {
        Columns columns = closest();
        if (!columns.lacking().isEmpty()) {
            LikelyColumns likely = new LikelyColumns(table, columns);
            boolean advised = columns.isBank() && !likely.options.isEmpty();
            throw fault(
                    columns,
                    "file",
                    "lacks the columns " + Remarks.list(columns.lacking()) + ". "
                            + (advised
                                    ? likely.advice()
                                    : "Name a column with column.FIELD=HEADER, or give a fixed value with value.FIELD=TEXT"
                                            + ("0".equals(likely.options.get("headerRow"))
                                                            && mapping.headerRow() == null
                                                    ? ". If it has no header, set headerRow=0 and name columns by their places, as in column.date="
                                                            + likely.options.get("column.date")
                                                    : ""))
                            + otherSheets());
        }
        if (!columns.doubled().isEmpty()) {
            throw fault(
                    columns,
                    columns.doubled().get(0),
                    "has two columns for " + Remarks.list(columns.doubled())
                            + ". Choose one with column.FIELD=HEADER, or by its place, as in column.amount=#3");
        }
        if (columns.header.line() > 0
                && FieldNames.MONEY.stream()
                        .map(columns::name)
                        .anyMatch(name -> name.matches("\\W*[0-9][0-9.,]*\\W*"))) {
            throw fault(
                    columns, "file", "has an amount where its header should be. If it has no header, set headerRow=0");
        }
        return columns;
    }

    private String otherSheets() {
        List<String> sheets = table.sheets();
        return sheets.size() < 2
                ? ""
                : ". This is the sheet " + sheets.get(0) + ", and sheet= chooses another: "
                        + Remarks.list(sheets.subList(1, sheets.size()));
    }

    private static Rejection fault(Columns columns, String field, String problem) {
        List<String> found = columns.header.names().stream()
                .filter(name -> !name.isEmpty())
                .limit(100)
                .map(Remarks::shorten)
                .toList();
        return new Rejection(
                Rejection.Reason.INVALID_REQUEST,
                null,
                "The file " + problem + ". Row " + Math.max(1, columns.header.line()) + " has the columns: "
                        + Remarks.list(found) + ". Nothing was posted.",
                Json.object(
                        "row",
                        Math.max(1, columns.header.line()),
                        "column",
                        field.equals("file") ? null : field,
                        "columns",
                        found,
                        "errors",
                        List.of(Json.object("field", field, "detail", problem))));
    }
}
