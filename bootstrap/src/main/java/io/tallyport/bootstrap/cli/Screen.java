package io.tallyport.bootstrap.cli;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;

/** What a command prints: sentences and tables for people, or JSON for scripts, one object a line. */
record Screen(PrintWriter out, PrintWriter err, boolean json, boolean terminal) {
    private static final int BAR = 30;
    private static final int ROWS_AT_ONCE = 1000;

    /** Users' text must not steer the terminal. */
    static String inert(String text) {
        StringBuilder inert = new StringBuilder();
        text.codePoints()
                .forEach(point -> inert.appendCodePoint(
                        Character.isISOControl(point)
                                        || (point >= 0x202a && point <= 0x202e)
                                        || (point >= 0x2066 && point <= 0x2069)
                                ? ' '
                                : point));
        return inert.toString();
    }

    void say(String sentence) {
        if (!json) {
            out.println(inert(sentence));
        }
    }

    void warn(String sentence) {
        err.println(inert(sentence));
    }

    void data(Doc answer) {
        if (json) {
            out.println(answer.json());
        }
    }

    void progress(long done, long all, boolean last) {
        if (terminal) {
            int filled = all == 0 ? BAR : (int) (BAR * Math.min(done, all) / all);
            err.print("\r[" + "#".repeat(filled) + " ".repeat(BAR - filled) + "] " + done + " of " + all + " rows"
                    + (last ? "\n" : ""));
            err.flush();
        }
    }

    /** A column is a field's name. One that starts with {@code >} is set to the right. */
    Table table(String... columns) {
        return new Table(List.of(columns));
    }

    /** The named fields that it has, one a line. */
    void fields(Doc record, String... names) {
        for (String name : names) {
            if (record.has(name)) {
                say(heading(name) + " ".repeat(Math.max(2, 24 - heading(name).length())) + record.text(name));
            }
        }
    }

    private static String heading(String column) {
        StringBuilder words = new StringBuilder();
        column.replace(">", "")
                .chars()
                .forEach(letter -> words.append(Character.isUpperCase(letter) ? " " : "")
                        .append((char) Character.toUpperCase(letter)));
        return words.toString();
    }

    /** Prints a long list in blocks, so that it need not fit in memory. */
    final class Table implements Consumer<Doc>, AutoCloseable {
        private final List<String> columns;
        private final int[] widths;
        private final List<List<String>> waiting = new ArrayList<>();
        private boolean begun;

        private Table(List<String> columns) {
            this.columns = columns;
            this.widths = new int[columns.size()];
        }

        @Override
        public void accept(Doc row) {
            if (!begun) {
                begun = true;
                waiting.add(columns.stream().map(Screen::heading).toList());
            }
            waiting.add(columns.stream()
                    .map(column -> row.text(column.replace(">", "")))
                    .toList());
            if (waiting.size() >= ROWS_AT_ONCE) {
                close();
            }
        }

        void print(List<Doc> rows) {
            rows.forEach(this);
            close();
        }

        @Override
        public void close() {
            waiting.forEach(cells ->
                    Arrays.setAll(widths, i -> Math.max(widths[i], cells.get(i).length())));
            for (List<String> cells : waiting) {
                StringBuilder line = new StringBuilder();
                for (int i = 0; i < widths.length; i++) {
                    String gap = " ".repeat(widths[i] - cells.get(i).length());
                    line.append(columns.get(i).startsWith(">") ? gap + cells.get(i) : cells.get(i) + gap)
                            .append("  ");
                }
                say(line.toString().stripTrailing());
            }
            waiting.clear();
        }
    }
}
