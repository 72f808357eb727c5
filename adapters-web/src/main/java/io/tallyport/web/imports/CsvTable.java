package io.tallyport.web.imports;

import static java.util.Objects.requireNonNull;

import io.tallyport.domain.input.Rejection;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.apache.commons.csv.CSVException;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.jspecify.annotations.Nullable;

/** The rows of a CSV file, whatever its encoding, separator, line endings and the title above its header. */
final class CsvTable {
    static final long MAX_ROWS = 1_000_000;
    private static final int MAX_ROW_CHARACTERS = 128 * 1024;
    private static final int MAX_TITLE_LINES = 50;
    private static final List<Character> SEPARATORS = List.of(',', ';', '\t', '|');

    private final Path file;
    private final Layout layout;
    private final Charset charset;
    private final Header header;

    private record Header(int line, char separator, List<String> names, List<@Nullable String> columns) {}

    CsvTable(Path file, Layout layout, @Nullable Charset given) throws IOException {
        this.file = file;
        this.layout = layout;
        this.charset = Encodings.of(file, given);
        this.header = findHeader();
    }

    Charset charset() {
        return charset;
    }

    char separator() {
        return header.separator();
    }

    List<String> ignoredColumns() {
        return header.names().stream()
                .filter(name -> !name.isEmpty() && layout.column(name) == null)
                .toList();
    }

    private Header findHeader() throws IOException {
        List<String> missing = layout.required();
        try (BoundedReader reader = new BoundedReader()) {
            for (int line = 1; line <= MAX_TITLE_LINES; line++) {
                String text = reader.line();
                for (char separator : SEPARATORS) {
                    List<String> names = split(text, separator);
                    List<@Nullable String> columns = new ArrayList<>();
                    names.forEach(name -> columns.add(layout.column(name)));
                    List<String> absent = layout.required().stream()
                            .filter(column -> !columns.contains(column))
                            .toList();
                    if (absent.isEmpty()) {
                        return distinct(new Header(line, separator, names, columns));
                    }
                    missing = absent.size() < missing.size() ? absent : missing;
                }
            }
        } catch (CharacterCodingException e) {
            throw notText();
        }
        throw Rejection.invalid(
                "file",
                "needs a header row with the columns " + String.join(", ", layout.required()) + ". Missing: "
                        + String.join(", ", missing));
    }

    private static Header distinct(Header found) {
        Set<String> seen = new HashSet<>();
        for (String column : found.columns()) {
            if (column != null && !seen.add(column)) {
                throw Cells.unreadable(
                        found.line(), column, null, Rejection.invalid(column, "stands twice in the header"));
            }
        }
        return found;
    }

    private static List<String> split(String line, char separator) {
        try (CSVParser parser = CSVParser.parse(line, format(separator))) {
            List<String> names = new ArrayList<>();
            parser.forEach(record -> record.forEach(cell -> names.add(trim(cell))));
            while (!names.isEmpty() && names.get(names.size() - 1).isEmpty()) {
                names.remove(names.size() - 1);
            }
            return names;
        } catch (IOException | UncheckedIOException notThisSeparator) {
            return List.of();
        }
    }

    private static CSVFormat format(char separator) {
        return CSVFormat.RFC4180
                .builder()
                .setDelimiter(separator)
                .setIgnoreSurroundingSpaces(true)
                .get();
    }

    /** Hands over the rows that are not blank. */
    void read(Consumer<Cells> rows) {
        long row = header.line();
        long count = 0;
        try (BoundedReader reader = new BoundedReader()) {
            for (int line = 0; line < header.line(); line++) {
                reader.line();
            }
            for (CSVRecord record : CSVParser.parse(reader, format(header.separator()))) {
                reader.characters = 0;
                Cells cells = cells(++row, record);
                count += cells == null ? 0 : 1;
                if (count > MAX_ROWS || row > 3 * MAX_ROWS) {
                    throw Rejection.tooLarge("file", "must have at most 1,000,000 rows");
                }
                if (cells != null) {
                    rows.accept(cells);
                }
            }
        } catch (UncheckedIOException e) {
            throw explain(row + 1, e.getCause());
        } catch (IOException e) {
            throw explain(row + 1, e);
        }
    }

    private RuntimeException explain(long row, @Nullable IOException cause) {
        if (cause instanceof CSVException) {
            return Cells.unreadable(
                    row,
                    null,
                    null,
                    Rejection.invalid(
                            "file", "a quote is not closed, text follows a closing quote, or the row is over 128 KiB"));
        }
        return cause instanceof CharacterCodingException ? notText() : new UncheckedIOException(requireNonNull(cause));
    }

    private Rejection notText() {
        return Rejection.invalid(
                "file",
                "is not valid " + charset + ". Save it as UTF-8, or name its character set with the encoding option");
    }

    private @Nullable Cells cells(long row, CSVRecord record) {
        Map<String, String> values = new HashMap<>();
        boolean blank = true;
        boolean repeatsHeader = record.size() >= header.names().size();
        for (int i = 0; i < record.size(); i++) {
            String text = trim(record.get(i));
            if (i >= header.columns().size()) {
                if (!text.isEmpty()) {
                    throw Cells.unreadable(
                            row,
                            null,
                            text,
                            Rejection.invalid(
                                    "file",
                                    "stands beyond the last column. Put quotes around values that contain the separator"));
                }
                continue;
            }
            repeatsHeader &= text.equals(header.names().get(i));
            blank &= text.isEmpty();
            if (!text.isEmpty() && header.columns().get(i) != null) {
                // A line break in a cell is the same whichever way the file ends its lines.
                values.put(header.columns().get(i), text.indexOf('\r') < 0 ? text : text.replaceAll("\r+\n?", "\n"));
            }
        }
        return blank || repeatsHeader ? null : new Cells(row, values);
    }

    private static String trim(String text) {
        int start = 0;
        int end = text.length();
        while (start < end && isPadding(text.charAt(start))) {
            start++;
        }
        while (end > start && isPadding(text.charAt(end - 1))) {
            end--;
        }
        return text.substring(start, end);
    }

    /** Spaces of any kind, byte-order marks, and the end-of-file mark of DOS. */
    private static boolean isPadding(char c) {
        return Character.isWhitespace(c) || Character.isSpaceChar(c) || c == '\uFEFF' || c == '\u200B' || c == 0x1A;
    }

    /** Decodes strictly, and stops at a row so long that it can only be a mistake, before it fills the heap. */
    private final class BoundedReader extends BufferedReader {
        long characters;

        BoundedReader() throws IOException {
            super(new InputStreamReader(Files.newInputStream(file), charset.newDecoder()));
        }

        @Override
        public int read(char[] into, int offset, int length) throws IOException {
            if (characters > MAX_ROW_CHARACTERS) {
                throw new CSVException("The row is too long");
            }
            int count = super.read(into, offset, length);
            characters += count;
            return count;
        }

        /** The next line of the title or header, cut to the longest row; empty at the end. */
        String line() throws IOException {
            StringBuilder line = new StringBuilder();
            int c = read();
            while (c >= 0 && c != '\n' && c != '\r' && line.length() < MAX_ROW_CHARACTERS) {
                line.append((char) c);
                c = read();
            }
            mark(1);
            if (c == '\r' && read() != '\n') {
                reset();
            }
            return line.toString().replace("\uFEFF", "");
        }
    }
}
