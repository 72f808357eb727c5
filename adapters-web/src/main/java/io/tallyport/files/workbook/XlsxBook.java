package io.tallyport.files.workbook;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tallyport.files.input.FileLimits;
import io.tallyport.files.input.Zips;
import io.tallyport.files.table.Cell;
import java.io.BufferedOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import javax.xml.stream.XMLStreamException;

/** A workbook's sheets, formats and shared strings. The strings can be most of it, so they are kept on disk. */
final class XlsxBook implements AutoCloseable {

    private static final int MAX_LISTED = 70_000;
    private static final int MAX_NAME = 300;

    private final ZipFile zip;
    private final Map<String, String> sheets = new LinkedHashMap<>();
    private final List<NumberFormat> formats = new ArrayList<>();
    private ByteBuffer strings = ByteBuffer.allocate(0);
    private ByteBuffer stringEnds = ByteBuffer.allocate(0);
    private boolean from1904;
    private final long claimed;
    private long unpacked;

    XlsxBook(Path file) throws IOException {
        zip = Zips.open(file);
        claimed = Zips.size(zip);
    }

    void load() throws IOException, XMLStreamException {
        if (claimed > FileLimits.MAX_BYTES) {
            throw FileLimits.tooManyBytes();
        }
        Map<String, String> targets = new HashMap<>();
        try (XlsxPart part = part("xl/_rels/workbook.xml.rels")) {
            while (part.next(0)) {
                String target = part.attribute("Target");
                if (part.is("Relationship")
                        && target.length() <= MAX_NAME
                        && part.attribute("Id").length() <= MAX_NAME) {
                    String path = target.startsWith("/") ? target.substring(1) : "xl/" + target;
                    targets.put(part.attribute("Id"), path);
                    Stream.of("/styles", "/sharedStrings")
                            .filter(part.attribute("Type")::endsWith)
                            .forEach(kind -> targets.put(kind, path));
                    XlsxPart.require(targets.size() <= MAX_LISTED / 10);
                }
            }
        }
        readSheets(targets);
        if (targets.containsKey("/styles")) {
            readFormats(targets.get("/styles"));
        }
        if (targets.containsKey("/sharedStrings") && zip.getEntry(targets.get("/sharedStrings")) != null) {
            readStrings(targets.get("/sharedStrings"));
        }
    }

    private void readSheets(Map<String, String> targets) throws IOException, XMLStreamException {
        Map<String, String> hidden = new LinkedHashMap<>();
        try (XlsxPart part = part("xl/workbook.xml")) {
            while (part.next(0)) {
                from1904 |= part.is("workbookPr") && part.attribute("date1904").matches("1|true");
                if (part.is("sheet")) {
                    XlsxPart.require(part.attribute("name").length() <= MAX_NAME
                            && sheets.size() + hidden.size() <= MAX_LISTED / 10);
                    (part.attribute("state").matches("|visible") ? sheets : hidden)
                            .put(part.attribute("name"), targets.getOrDefault(part.attribute("id"), ""));
                }
            }
        }
        sheets.putAll(hidden);
        XlsxPart.require(!sheets.isEmpty());
    }

    private void readFormats(String path) throws IOException, XMLStreamException {
        Map<Integer, NumberFormat> byId = new HashMap<>();
        try (XlsxPart part = part(path)) {
            while (part.next(0)) {
                boolean definitions = part.is("numFmts");
                int list = part.depth();
                if (!definitions && !part.is("cellXfs")) {
                    continue;
                }
                while (part.next(list)) {
                    int id = part.attribute("numFmtId").isEmpty() ? 0 : Integer.parseInt(part.attribute("numFmtId"));
                    if (definitions && part.attribute("formatCode").length() <= MAX_NAME) {
                        byId.put(id, NumberFormat.of(id, part.attribute("formatCode")));
                    } else if (part.is("xf")) {
                        formats.add(byId.computeIfAbsent(id, builtIn -> NumberFormat.of(builtIn, null)));
                    }
                    XlsxPart.require(formats.size() + byId.size() <= MAX_LISTED);
                }
            }
        }
    }

    private void readStrings(String path) throws IOException, XMLStreamException {
        try (FileChannel texts = scratch();
                FileChannel ends = scratch();
                XlsxPart part = part(path)) {
            DataOutputStream textOut = new DataOutputStream(new BufferedOutputStream(Channels.newOutputStream(texts)));
            DataOutputStream endOut = new DataOutputStream(new BufferedOutputStream(Channels.newOutputStream(ends)));
            while (part.next(0)) {
                if (part.is("si")) {
                    textOut.write(part.richText().getBytes(UTF_8));
                    endOut.writeInt(textOut.size());
                }
            }
            textOut.flush();
            endOut.flush();
            strings = texts.map(FileChannel.MapMode.READ_ONLY, 0, texts.size());
            stringEnds = ends.map(FileChannel.MapMode.READ_ONLY, 0, ends.size());
        }
    }

    /** A temporary file that is gone once it is closed. */
    static FileChannel scratch() throws IOException {
        return FileChannel.open(
                Files.createTempFile("tallyport-import", null),
                StandardOpenOption.READ,
                StandardOpenOption.WRITE,
                StandardOpenOption.DELETE_ON_CLOSE);
    }

    /** Visible sheets first. */
    List<String> sheetNames() {
        return List.copyOf(sheets.keySet());
    }

    XlsxPart sheet(String name) throws IOException, XMLStreamException {
        return part(sheets.getOrDefault(name, ""));
    }

    private XlsxPart part(String path) throws IOException, XMLStreamException {
        ZipEntry entry = zip.getEntry(path);
        if (entry == null) {
            throw XlsxPart.damaged();
        }
        // The sizes in the directory are only claims.
        return new XlsxPart(zip.getInputStream(entry), bytes -> {
            unpacked += bytes;
            if (unpacked > Math.min(FileLimits.MAX_BYTES, 2 * claimed)) {
                throw FileLimits.tooManyBytes();
            }
        });
    }

    String sharedString(int index) {
        XlsxPart.require(index >= 0 && index < stringEnds.limit() / Integer.BYTES);
        int start = index == 0 ? 0 : stringEnds.getInt((index - 1) * Integer.BYTES);
        byte[] text = new byte[stringEnds.getInt(index * Integer.BYTES) - start];
        strings.get(start, text);
        return new String(text, UTF_8);
    }

    Cell number(String stored, int style) {
        return (style >= 0 && style < formats.size() ? formats.get(style) : NumberFormat.GENERAL)
                .cell(stored, from1904);
    }

    @Override
    public void close() throws IOException {
        zip.close();
    }
}
