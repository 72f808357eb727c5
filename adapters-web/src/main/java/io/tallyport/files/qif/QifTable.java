package io.tallyport.files.qif;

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
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.hc.core5.http.Header;
import org.jspecify.annotations.Nullable;

/** The transactions of a QIF file as the rows of a table, each numbered by its first line. A split is one row, as it is one payment. */
@Internal
public final class QifTable implements Table {
    private static final Header HEADER =
            new Header(1, ',', List.of("Date", "Amount", "Payee", "Description", "Reference", "Bank account"), 6);
    private static final Pattern OF_MONEY = Pattern.compile("(?i)!Type:\\s*(Bank|Cash|CCard|Oth [AL])\\s*");

    private final Path file;
    private final Charset charset;

    public QifTable(Path file, @Nullable Charset given) throws IOException {
        this.file = file;
        this.charset = Encodings.of(file, given);
    }

    @Override
    public List<Header> headers() {
        return List.of(HEADER);
    }

    @Override
    public Map<String, String> format(Header header) {
        return Map.of("encoding", charset.name());
    }

    @Override
    public void read(Header header, Remarks remarks, LineReader lines) {
        try (Reader reader =
                new BufferedReader(new InputStreamReader(Files.newInputStream(file), charset.newDecoder()))) {
            Records records = new Records(remarks, lines);
            StringBuilder line = new StringBuilder();
            int previous = 0;
            for (int c = reader.read(); c >= 0 && records.wanted; previous = c, c = reader.read()) {
                if (c == '\r' || (c == '\n' && previous != '\r')) {
                    records.take(line.toString().strip());
                    line.setLength(0);
                } else if (c != '\n'
                        && c != '\uFEFF'
                        && c != 0x1A
                        && line.append((char) c).length() > FileLimits.MAX_ROW_CHARACTERS) {
                    throw Rejection.invalid("file", "has a line of over 128 KiB: line " + (records.number + 1));
                }
            }
            if (!line.toString().strip().matches("\\^?") && records.wanted) {
                remarks.fault(records.number + 1, null, null, "the file ends inside a transaction, so it is cut short");
            } else if (records.wanted) {
                records.take("^");
            }
        } catch (CharacterCodingException e) {
            throw Rejection.invalid(
                    "file",
                    "is not valid " + charset
                            + ". Save it as UTF-8, or name its character set with the encoding option");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static final class Records {
        private final Remarks remarks;
        private final LineReader lines;
        private final Map<Character, String> fields = new HashMap<>();
        private String section = "";
        private String account = "";
        private long number;
        private long start;

        private boolean wanted = true;

        Records(Remarks remarks, LineReader lines) {
            this.remarks = remarks;
            this.lines = lines;
        }

        void take(String line) {
            number++;
            if (line.startsWith("^") || line.startsWith("!")) {
                end();
                section = line.matches("(?is)!(Type|Account).*") ? line : section;
            } else if (!line.isEmpty() && "DTUPMN".indexOf(line.charAt(0)) >= 0) {
                start = fields.isEmpty() ? number : start;
                if (fields.putIfAbsent(line.charAt(0), line.substring(1)) != null
                        && "DT".indexOf(line.charAt(0)) >= 0
                        && OF_MONEY.matcher(section).matches()) {
                    remarks.fault(
                            number,
                            null,
                            line,
                            "is a second date or amount, so the ^ that ends a transaction is missing");
                    wanted = !remarks.isFull();
                }
            }
        }

        private void end() {
            if (fields.isEmpty()) {
                return;
            }
            if (section.matches("(?i)!Account")) {
                account = field('N');
            } else if (OF_MONEY.matcher(section).matches()) {
                // Quicken pads with spaces, and puts an apostrophe before the years from 2000.
                String date = field('D')
                        .replaceAll("(?<=[/.'-]) +(?=[0-9])", "0")
                        .replaceFirst("^([0-9]+)([/.-])([0-9]+)'(?:20)?([0-9]{2})$", "$1$2$3$2" + "\\20$4");
                wanted = lines.accept(
                        start,
                        Stream.of(
                                        date,
                                        fields.getOrDefault('T', field('U')),
                                        field('P'),
                                        field('M'),
                                        field('N'),
                                        account)
                                .map(Cell::of)
                                .toList());
            } else if (!section.matches("(?i)!Type:\\s*(Cat|Class|Memorized|Tag|Security|Prices|Budget).*")) {
                throw Rejection.invalid(
                        "file",
                        section.matches("(?i)!Type:\\s*Invst.*")
                                ? "has trades in securities, whose cash is in no bank line"
                                : "has records under " + Remarks.quote(section)
                                        + ", which is no kind of account in QIF");
            }
            fields.clear();
        }

        private String field(char code) {
            return fields.getOrDefault(code, "");
        }
    }
}
