package io.tallyport.files.bai2;

import static java.util.Objects.requireNonNullElse;

import io.tallyport.files.statement.Statements;
import java.io.IOException;
import java.io.Reader;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** One record of a BAI2 file with its continuations, read field by field. */
final class Bai2Record {
    private static final int MAX_SIZE = 128 << 10;
    private static final Pattern START = Pattern.compile("(?s)[\\s\\p{Cc}\uFEFF]*(0[123]|16|49|88|9[89]),(.*)");
    private static final Pattern DAMAGED_DETAIL = Pattern.compile("(?s).{0,4}[,.;]?[0-9]{3},[0-9]+,.*");
    private static final Pattern NEXT_ON_THE_LINE = Pattern.compile("/(\\s*)(0[123]|16|49|88|9[89]),$");

    final String code;
    final String where;
    private final Deque<String> pieces = new ArrayDeque<>();
    private int size;
    private int at;

    private Bai2Record(String code, String where) {
        this.code = code;
        this.where = where;
    }

    static void read(Reader file, Consumer<Bai2Record> records) throws IOException {
        Splitter splitter = new Splitter(records);
        StringBuilder text = new StringBuilder();
        long number = 1;
        int previous = 0;
        int slash = -1;
        for (int c = file.read(); c >= 0; previous = c, c = file.read()) {
            if (c == '\r' || c == '\n') {
                splitter.take(text.toString(), number);
                number += c == '\n' && previous == '\r' ? 0 : 1;
                text.setLength(0);
                slash = -1;
                continue;
            }
            if (text.append((char) c).length() > MAX_SIZE) {
                throw Statements.fault("Line " + number, "the record is over 128 KiB");
            }
            if (c == '/') {
                slash = text.length() - 1;
            } else if (c == ',' && slash >= 0) {
                // Some banks put several records on a line. A date such as 22/03, in a text is no such end.
                Matcher next = NEXT_ON_THE_LINE.matcher(text).region(slash, text.length());
                if (next.matches() && (number == 1 || !next.group(1).isEmpty())) {
                    splitter.take(text.substring(0, slash + 1), number);
                    text.delete(0, slash + 1);
                }
                slash = -1;
            }
        }
        splitter.take(text.toString(), number);
        splitter.end();
    }

    private static final class Splitter {
        private final Consumer<Bai2Record> records;
        private @Nullable Bai2Record open;

        Splitter(Consumer<Bai2Record> records) {
            this.records = records;
        }

        void take(String line, long number) {
            Matcher start = START.matcher(line);
            if (start.matches() && !start.group(1).equals("88")) {
                end();
                open = new Bai2Record(start.group(1), "Line " + number);
                open.add(start.group(2));
            } else if (open != null && start.matches()) {
                open.add(start.group(2));
            } else if (open != null
                    && open.code.equals("16")
                    && !DAMAGED_DETAIL.matcher(line).matches()) {
                if (!line.isBlank()) {
                    open.add(line);
                }
            } else if (!line.matches("[\\s\\p{Cc}]*")) {
                throw Statements.fault("Line " + number, Statements.quote(line) + " is no record of BAI2");
            }
        }

        void end() {
            if (open != null) {
                records.accept(open);
            }
        }
    }

    private void add(String piece) {
        size += piece.length() + 1;
        if (size > MAX_SIZE) {
            throw Statements.fault(where, "the record is over 128 KiB");
        }
        String text = piece.stripTrailing();
        pieces.add(text.endsWith("/") ? text.substring(0, text.length() - 1) : text);
    }

    boolean hasMore() {
        return !pieces.isEmpty();
    }

    /** The next field; empty after the last. */
    String next() {
        String piece = requireNonNullElse(pieces.peek(), "");
        int comma = piece.indexOf(',', at);
        String field = piece.substring(at, comma < 0 ? piece.length() : comma).strip();
        at = comma + 1;
        if (comma < 0) {
            pieces.poll();
        }
        return field;
    }

    void skip(int fields) {
        for (int i = 0; i < fields; i++) {
            next();
        }
    }

    /** All that is left, commas too. */
    String rest() {
        return String.join(" ", pieces).substring(at);
    }
}
