package io.tallyport.files.csv;

import static java.util.Objects.requireNonNull;

import io.tallyport.domain.Internal;
import io.tallyport.domain.input.Rejection;
import io.tallyport.files.input.Encodings;
import io.tallyport.files.input.FileLimits;
import io.tallyport.files.input.Remarks;
import io.tallyport.files.table.Cell;
import io.tallyport.files.table.Table;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.apache.commons.csv.CSVException;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.apache.hc.core5.http.Header;
import org.jspecify.annotations.Nullable;

/** The lines of a CSV file, whatever its encoding, separator and line endings. */
@Internal
public final class CsvTable implements Table {
    private static final List<Character> SEPARATORS = List.of(',', ';', '\t', '|');

    /** The first lines are kept split in every way, so together they must be small. */
    private static final int MAX_TITLE_CHARACTERS = FileLimits.MAX_ROW_CHARACTERS;

    private final Path file;
    private final Charset charset;
    private final List<Header> headers = new ArrayList<>();

    public CsvTable(Path file, @Nullable Charset given) throws IOException {
        this.file = file;
        this.charset = Encodings.of(file, given);
        try (BoundedReader reader = new BoundedReader()) {
            int characters = 0;
            for (int line = 1; line <= MAX_TITLE_LINES && characters < MAX_TITLE_CHARACTERS; line++) {
                int number = line;
                String text = reader.line();
                characters += text.length();
                SEPARATORS.stream()
                        .map(separator -> Header.of(number, separator, split(text, separator)))
                        .sorted(Comparator.comparingInt(Header::width).reversed())
                        .forEach(headers::add);
            }
        } catch (CharacterCodingException e) {
            throw notText();
        }
    }

    @Override
    public List<Header> headers() {
        return headers;
    }

    @Override
    public Map<String, String> format(Header header) {
        return Map.of("encoding", charset.name(), "separator", String.valueOf(header.separator()));
    }

    private static List<Cell> split(String line, char separator) {
        try (CSVParser parser = CSVParser.parse(line, dialect(separator))) {
            return parser.stream().flatMap(CSVRecord::stream).map(Cell::of).toList();
        } catch (IOException | UncheckedIOException notThisSeparator) {
            return List.of();
        }
    }

    private static CSVFormat dialect(char separator) {
        return CSVFormat.RFC4180
                .builder()
                .setDelimiter(separator)
                .setIgnoreSurroundingSpaces(true)
                .get();
    }

    @Override
    public void read(Header header, Remarks remarks, LineReader lines) {
        long row = header.line();
        try (BoundedReader reader = new BoundedReader()) {
            reader.skipByteOrderMark();
            for (int line = 0; line < header.line(); line++) {
                reader.line();
            }
            for (CSVRecord record : CSVParser.parse(reader, dialect(header.separator()))) {
                reader.characters = 0;
                List<Cell> cells = new ArrayList<>(record.size());
                for (String text : record.values()) {
                    cells.add(Cell.of(text));
                }
                if (!lines.accept(++row, cells)) {
                    return;
                }
            }
        } catch (UncheckedIOException e) {
            explain(row + 1, requireNonNull(e.getCause()), remarks);
        } catch (IOException e) {
            explain(row + 1, e, remarks);
        }
    }

    private void explain(long row, IOException cause, Remarks remarks) {
        if (!(cause instanceof CSVException)) {
            throw cause instanceof CharacterCodingException ? notText() : new UncheckedIOException(cause);
        }
        remarks.fault(
                row,
                null,
                null,
                "a quote is not closed, text follows a closing quote, or the row is over 128 KiB, so no later row can be read");
    }

    private Rejection notText() {
        return Rejection.invalid(
                "file",
                "is not valid " + charset + ". Save it as UTF-8, or name its character set with the encoding option");
    }

    /** Decodes strictly, and stops at a row so long that it can only be a mistake, before it fills the heap. */
    private final class BoundedReader extends BufferedReader {
        long characters;

        BoundedReader() throws IOException {
            super(new InputStreamReader(Files.newInputStream(file), charset.newDecoder()));
        }

        @Override
        public int read(char[] into, int offset, int length) throws IOException {
            if (characters > FileLimits.MAX_ROW_CHARACTERS) {
                throw new CSVException("The row is too long");
            }
            int count = super.read(into, offset, length);
            characters += count;
            return count;
        }

        void skipByteOrderMark() throws IOException {
            mark(1);
            if (read() != '\uFEFF') {
                reset();
            }
        }

        /** The next line of the title or header, cut to the longest row; empty at the end. */
        String line() throws IOException {
            StringBuilder line = new StringBuilder();
            int c = read();
            while (c >= 0 && c != '\n' && c != '\r' && line.length() < FileLimits.MAX_ROW_CHARACTERS) {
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
