package io.tallyport.files.table;

import io.tallyport.domain.Internal;
import io.tallyport.files.input.Remarks;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The lines of a CSV file or of one sheet of a workbook. It can be read any number of times. */
@Internal
public interface Table extends AutoCloseable {
    int MAX_TITLE_LINES = 50;

    /** The separator of a workbook, which has none. */
    char NO_SEPARATOR = 0;

    /**
     * A line that could be the header.
     *
     * @param line from 1; 0 for a file that has no header
     * @param names without empty ones at the end
     * @param width with those
     */
    record Header(int line, char separator, List<String> names, int width) {
        public static Header of(int line, char separator, List<Cell> cells) {
            List<String> names = new ArrayList<>(cells.stream().map(Cell::text).toList());
            while (!names.isEmpty() && names.get(names.size() - 1).isEmpty()) {
                names.remove(names.size() - 1);
            }
            return new Header(line, separator, names, cells.size());
        }

        public long named() {
            return names.stream().filter(name -> !name.isEmpty()).count();
        }
    }

    /** Takes a line, numbered as a spreadsheet would, and says whether it wants more. */
    @FunctionalInterface
    interface LineReader {
        boolean accept(long row, List<Cell> cells);
    }

    /** The first lines, in order. Each is there once for each separator, the one that gives most cells first. */
    List<Header> headers();

    /** Hands over the lines after a header. One that cannot be split into cells is a fault, and ends the reading. */
    void read(Header header, Remarks remarks, LineReader lines);

    /** What was detected, for a preview. */
    Map<String, String> format(Header header);

    /** The names of a workbook's sheets, starting with the one that is read. */
    default List<String> sheets() {
        return List.of();
    }

    @Override
    default void close() {}
}
