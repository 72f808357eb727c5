package io.tallyport.web.imports;

import io.tallyport.domain.Internal;
import io.tallyport.files.columns.Columns;
import io.tallyport.files.columns.FieldNames;
import io.tallyport.files.columns.HeaderSearch;
import io.tallyport.files.input.Remarks;
import io.tallyport.files.table.ColumnMapping;
import io.tallyport.files.table.Table;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * A file's columns, for a person to map.
 *
 * @param fields those that a column can hold
 * @param own whether Tallyport wrote the file, which then needs no mapping
 */
public record FileColumns(int headerRow, List<Column> columns, List<String> fields, List<String> sheets, boolean own) {
    private static final int SAMPLES = 3;
    private static final int SAMPLED_LINES = 50;
    private static final int MAX_COLUMNS = 200;

    /**
     * One column.
     *
     * @param field what it would be read as; empty if it would be ignored
     */
    public record Column(int place, String name, Set<String> samples, String field) {}

    @Internal
    public static FileColumns of(Table table, FieldNames layout, ColumnMapping mapping) {
        Columns found = new HeaderSearch(table, layout, mapping).closest();
        Map<Integer, String> fields = new HashMap<>();
        found.places.forEach((field, place) -> fields.put(place, field));
        List<String> names = found.header.names();
        List<Column> columns = IntStream.range(0, Math.min(MAX_COLUMNS, names.size()))
                .mapToObj(place -> new Column(
                        place + 1,
                        Remarks.shorten(names.get(place)),
                        new LinkedHashSet<>(),
                        fields.getOrDefault(place, "")))
                .toList();
        table.read(found.header, Remarks.unheard(), (row, cells) -> {
            IntStream.range(0, Math.min(columns.size(), cells.size()))
                    .filter(place -> columns.get(place).samples().size() < SAMPLES
                            && !cells.get(place).text().isEmpty())
                    .forEach(place -> columns.get(place)
                            .samples()
                            .add(Remarks.shorten(cells.get(place).text())));
            return row < found.header.line() + SAMPLED_LINES;
        });
        return new FileColumns(
                found.header.line(),
                columns,
                List.copyOf(layout.spellings().keySet()),
                table.sheets(),
                found.form != Columns.Form.ORDINARY);
    }
}
