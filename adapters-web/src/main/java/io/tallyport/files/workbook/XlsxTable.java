package io.tallyport.files.workbook;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tallyport.domain.Internal;
import io.tallyport.domain.input.Rejection;
import io.tallyport.files.input.FileLimits;
import io.tallyport.files.input.Remarks;
import io.tallyport.files.table.Cell;
import io.tallyport.files.table.Table;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipException;
import javax.xml.stream.XMLStreamException;
import org.apache.hc.core5.http.Header;
import org.jspecify.annotations.Nullable;

/**
 * One sheet of an {@code .xlsx} workbook. Its XML is parsed once, into a temporary file of cells.
 *
 * <p>It is our own because a legal workbook can have 200 MiB of shared strings, which must stay out of the heap.
 */
@Internal
public final class XlsxTable implements Table {
    private static final int MAX_COLUMNS = 16_384;
    private static final List<Cell.Kind> KINDS = List.of(Cell.Kind.values());

    private final FileChannel spool;
    private final List<String> sheets = new ArrayList<>();
    private final List<Header> headers = new ArrayList<>();
    private long lineCount;
    private long characters;

    private XlsxTable(FileChannel spool) {
        this.spool = spool;
    }

    /** Null is the first sheet that is not hidden. */
    public static XlsxTable of(Path file, @Nullable String sheet) throws IOException {
        XlsxTable table = new XlsxTable(XlsxBook.scratch());
        boolean copied = false;
        try (XlsxBook book = new XlsxBook(file)) {
            book.load();
            List<String> names = book.sheetNames();
            String chosen = names.stream()
                    .filter(name -> sheet == null || name.strip().equalsIgnoreCase(sheet.strip()))
                    .findFirst()
                    .orElseThrow(() ->
                            Rejection.invalid("sheet", "must be one of the workbook's sheets: " + Remarks.list(names)));
            table.sheets.add(chosen);
            names.stream().filter(name -> !name.equals(chosen)).forEach(table.sheets::add);
            table.copy(book, chosen);
            copied = true;
            return table;
        } catch (ZipException
                | EOFException
                | XMLStreamException
                | IllegalArgumentException
                | java.util.MissingResourceException e) {
            throw XlsxPart.damaged();
        } finally {
            if (!copied) {
                table.close();
            }
        }
    }

    private void copy(XlsxBook book, String name) throws IOException, XMLStreamException {
        DataOutputStream out = new DataOutputStream(new BufferedOutputStream(Channels.newOutputStream(spool), 1 << 16));
        try (XlsxPart sheet = book.sheet(name)) {
            int row = 0;
            while (sheet.next(0)) {
                if (sheet.is("row")) {
                    int number = sheet.attribute("r").isEmpty() ? row + 1 : Integer.parseInt(sheet.attribute("r"));
                    XlsxPart.require(number > row);
                    row = number;
                    write(out, row, readRow(book, sheet, row));
                }
            }
        }
        out.flush();
    }

    private List<Cell> readRow(XlsxBook book, XlsxPart sheet, int row) throws XMLStreamException {
        List<Cell> cells = new ArrayList<>();
        int own = sheet.depth();
        int column = -1;
        long size = 0;
        while (sheet.next(own)) {
            if (sheet.is("c")) {
                int next = sheet.attribute("r").isEmpty() ? column + 1 : column(sheet.attribute("r"));
                XlsxPart.require(next > column && next < MAX_COLUMNS);
                column = next;
                Cell cell = readCell(book, sheet);
                size += cell.raw().length();
                if (size > FileLimits.MAX_ROW_CHARACTERS) {
                    throw Rejection.invalid("file", "has a row of over 128 KiB: row " + row);
                }
                if (!cell.raw().isEmpty()) {
                    cells.addAll(Collections.nCopies(column - cells.size(), Cell.BLANK));
                    cells.add(cell);
                }
            }
        }
        // Many cells can share one long string, so the sheet is also measured as a CSV file of it would be.
        characters += size + cells.size();
        if (characters > FileLimits.MAX_BYTES) {
            throw FileLimits.tooManyBytes();
        }
        return cells;
    }

    /** From 0, of a reference such as {@code AB12}. */
    private static int column(String reference) {
        int column = 0;
        for (int i = 0; i < Math.min(4, reference.length()) && reference.charAt(i) >= 'A'; i++) {
            column = column * 26 + reference.charAt(i) - 'A' + 1;
        }
        return column - 1;
    }

    private static Cell readCell(XlsxBook book, XlsxPart sheet) throws XMLStreamException {
        String type = sheet.attribute("t");
        String style = sheet.attribute("s");
        String value = null;
        boolean formula = false;
        int own = sheet.depth();
        while (sheet.next(own)) {
            formula |= sheet.is("f");
            value = sheet.is("v") ? sheet.text() : sheet.is("is") ? sheet.richText() : value;
        }
        if (value == null || value.isEmpty()) {
            return formula && (value == null || !type.equals("str"))
                    ? new Cell("a formula that was saved without its value", Cell.Kind.ERROR, "")
                    : Cell.BLANK;
        }
        return switch (type) {
            case "s" -> Cell.of(book.sharedString(Integer.parseInt(value.strip())));
            case "inlineStr", "d" -> Cell.of(value);
            case "str" -> Cell.of(XlsxPart.unescape(value));
            case "b" -> Cell.of(String.valueOf(value.matches("1|true")));
            case "e" -> new Cell(value, Cell.Kind.ERROR, "");
            default -> book.number(value.strip(), style.isEmpty() ? 0 : Integer.parseInt(style));
        };
    }

    private void write(DataOutputStream out, int row, List<Cell> cells) throws IOException {
        if (cells.isEmpty()) {
            return;
        }
        if (++lineCount > FileLimits.MAX_ROWS + MAX_TITLE_LINES + 1) {
            throw FileLimits.tooManyRows();
        }
        if (lineCount <= MAX_TITLE_LINES && (headers.isEmpty() || characters <= 2 * FileLimits.MAX_ROW_CHARACTERS)) {
            headers.add(Header.of(row, NO_SEPARATOR, cells));
        }
        out.writeInt(row);
        out.writeShort(cells.size());
        for (Cell cell : cells) {
            out.writeBoolean(!cell.raw().isEmpty());
            if (!cell.raw().isEmpty()) {
                byte[] text = cell.raw().getBytes(UTF_8);
                out.writeByte(KINDS.indexOf(cell.kind()));
                out.writeUTF(cell.currency());
                out.writeInt(text.length);
                out.write(text);
            }
        }
    }

    @Override
    public List<Header> headers() {
        return headers;
    }

    @Override
    public void read(Header header, Remarks remarks, LineReader lines) {
        try {
            DataInputStream in =
                    new DataInputStream(new BufferedInputStream(Channels.newInputStream(spool.position(0)), 1 << 16));
            boolean wanted = true;
            for (long line = 0; wanted && line < lineCount; line++) {
                int row = in.readInt();
                List<Cell> cells = new ArrayList<>();
                for (int left = in.readShort(); left > 0; left--) {
                    cells.add(in.readBoolean() ? readSpooled(in) : Cell.BLANK);
                }
                wanted = row <= header.line() || lines.accept(row, cells);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Cell readSpooled(DataInputStream in) throws IOException {
        Cell.Kind kind = KINDS.get(in.readByte());
        String currency = in.readUTF();
        return new Cell(new String(in.readNBytes(in.readInt()), UTF_8), kind, currency);
    }

    @Override
    public Map<String, String> format(Header header) {
        return Map.of("sheet", sheets.get(0));
    }

    @Override
    public List<String> sheets() {
        return sheets;
    }

    @Override
    public void close() {
        try {
            spool.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
