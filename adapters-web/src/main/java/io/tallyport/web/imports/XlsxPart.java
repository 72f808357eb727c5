package io.tallyport.web.imports;

import io.tallyport.domain.input.Rejection;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.HashSet;
import java.util.Set;
import java.util.function.LongConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** One XML file of a workbook, read element by element. Nothing in it can make the parser hold much. */
final class XlsxPart implements AutoCloseable {
    private static final int MAX_TOKEN_BYTES = 1 << 20;
    private static final int MAX_DEPTH = 64;
    private static final int MAX_NAMES = 2000;
    private static final Pattern ESCAPE = Pattern.compile("_x([0-9A-Fa-f]{4})_");

    private final InputStream source;
    private final XMLStreamReader xml;
    private final Set<String> names = new HashSet<>();
    private long tokenBytes;
    private int depth;
    private String name = "";

    /** {@code unpacked} is told of every byte, and throws when there have been too many. */
    XlsxPart(InputStream in, LongConsumer unpacked) throws XMLStreamException {
        source = in;
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        factory.setProperty(XMLInputFactory.IS_NAMESPACE_AWARE, false);
        // Later JDKs count each &amp; against these. With no DTD there is no entity that could expand.
        factory.setProperty("jdk.xml.maxGeneralEntitySizeLimit", 0);
        factory.setProperty("jdk.xml.totalEntitySizeLimit", 0);
        xml = factory.createXMLStreamReader(new FilterInputStream(in) {
            @Override
            public int read(byte[] into, int offset, int length) throws IOException {
                int count = super.read(into, offset, length);
                unpacked.accept(Math.max(0, count));
                tokenBytes += count;
                require(tokenBytes <= MAX_TOKEN_BYTES);
                return count;
            }
        });
    }

    static Rejection damaged() {
        return Rejection.invalid(
                "file",
                "is a damaged workbook, or an archive that is no .xlsx workbook. Save it again as .xlsx, or as CSV");
    }

    static void require(boolean sound) {
        if (!sound) {
            throw damaged();
        }
    }

    /** Moves to the next element inside the one at {@code parent}, however deep. False when that one has ended. */
    boolean next(int parent) throws XMLStreamException {
        while (depth >= parent && xml.hasNext()) {
            if (step() == XMLStreamConstants.START_ELEMENT) {
                return true;
            }
        }
        return false;
    }

    private int step() throws XMLStreamException {
        tokenBytes = 0;
        int event = xml.next();
        if (event == XMLStreamConstants.START_ELEMENT) {
            name = xml.getLocalName().substring(xml.getLocalName().indexOf(':') + 1);
            // The parser keeps every name that it meets.
            names.add(xml.getPrefix() + xml.getLocalName());
            for (int i = 0; i < xml.getAttributeCount(); i++) {
                names.add(xml.getAttributeLocalName(i));
                names.add(xml.getAttributePrefix(i));
            }
            depth++;
        } else if (event == XMLStreamConstants.END_ELEMENT) {
            depth--;
        } else if (event == XMLStreamConstants.PROCESSING_INSTRUCTION) {
            names.add(xml.getPITarget());
        }
        require(depth <= MAX_DEPTH
                && names.size() <= MAX_NAMES
                && event != XMLStreamConstants.DTD
                && event != XMLStreamConstants.ENTITY_REFERENCE);
        return event;
    }

    int depth() {
        return depth;
    }

    boolean is(String element) {
        return name.equals(element);
    }

    /** Whatever its prefix; empty if it is absent. */
    String attribute(String wanted) {
        for (int i = 0; i < xml.getAttributeCount(); i++) {
            String given = xml.getAttributeLocalName(i);
            if (given.equals(wanted) || given.endsWith(":" + wanted)) {
                return xml.getAttributeValue(i);
            }
        }
        return "";
    }

    /** All text inside this element, which it leaves. Text past the longest row is dropped, and such a row is refused. */
    String text() throws XMLStreamException {
        StringBuilder text = new StringBuilder();
        int own = depth;
        while (depth >= own) {
            int event = step();
            if ((event == XMLStreamConstants.CHARACTERS || event == XMLStreamConstants.CDATA)
                    && text.length() <= Table.MAX_ROW_CHARACTERS) {
                text.append(xml.getTextCharacters(), xml.getTextStart(), xml.getTextLength());
            }
        }
        return text.toString();
    }

    /** A string that may be in runs of different fonts, without the hints for reading it aloud. */
    String richText() throws XMLStreamException {
        StringBuilder text = new StringBuilder();
        int own = depth;
        while (next(own)) {
            if (is("t") && text.length() <= Table.MAX_ROW_CHARACTERS) {
                text.append(text());
            } else if (is("rPh")) {
                text();
            }
        }
        return unescape(text.toString());
    }

    /** XML cannot hold control characters, so workbooks write them like {@code _x000D_}. */
    static String unescape(String text) {
        return !text.contains("_x")
                ? text
                : ESCAPE.matcher(text)
                        .replaceAll(found ->
                                Matcher.quoteReplacement(String.valueOf((char) Integer.parseInt(found.group(1), 16))));
    }

    @Override
    public void close() throws IOException {
        source.close();
    }
}
