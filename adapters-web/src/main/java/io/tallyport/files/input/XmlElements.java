package io.tallyport.files.input;

import io.tallyport.domain.Internal;
import io.tallyport.domain.input.Rejection;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.util.HashSet;
import java.util.Set;
import java.util.function.LongConsumer;
import java.util.function.Supplier;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;

/** XML from outside, read element by element. It resolves no entity, and nothing in it can make the parser hold much. */
@Internal
public class XmlElements implements AutoCloseable {
    private static final int MAX_TOKEN_BYTES = 1 << 20;
    private static final int MAX_DEPTH = 64;
    private static final int MAX_NAMES = 2000;

    private final InputStream source;
    private final XMLStreamReader xml;
    private final Set<String> names = new HashSet<>();
    private final Supplier<Rejection> damaged;
    private long tokenBytes;
    private int depth;
    private String name = "";

    /**
     * @param charset null for the one that the file declares
     * @param unpacked is told of every byte, and throws when there have been too many
     */
    public XmlElements(InputStream in, @Nullable Charset charset, LongConsumer unpacked, Supplier<Rejection> damaged)
            throws XMLStreamException {
        this.damaged = damaged;
        source = in;
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        factory.setProperty(XMLInputFactory.IS_NAMESPACE_AWARE, false);
        // Later JDKs count each &amp; against these. With no DTD there is no entity that could expand.
        factory.setProperty("jdk.xml.maxGeneralEntitySizeLimit", 0);
        factory.setProperty("jdk.xml.totalEntitySizeLimit", 0);
        InputStream counted = new FilterInputStream(in) {
            @Override
            public int read(byte[] into, int offset, int length) throws IOException {
                int count = super.read(into, offset, length);
                unpacked.accept(Math.max(0, count));
                tokenBytes += count;
                check(tokenBytes <= MAX_TOKEN_BYTES);
                return count;
            }
        };
        xml = charset == null
                ? factory.createXMLStreamReader(counted)
                : factory.createXMLStreamReader(fromFirstTag(new InputStreamReader(counted, charset.newDecoder())));
    }

    private static Reader fromFirstTag(Reader text) throws XMLStreamException {
        try {
            PushbackReader reader = new PushbackReader(text);
            int first = reader.read();
            while (first == '\uFEFF' || Character.isWhitespace(first)) {
                first = reader.read();
            }
            reader.unread(first);
            return reader;
        } catch (IOException e) {
            throw new XMLStreamException(e);
        }
    }

    private void check(boolean sound) {
        if (!sound) {
            throw damaged.get();
        }
    }

    public String name() {
        return name;
    }

    public int line() {
        return xml.getLocation().getLineNumber();
    }

    /** Moves to the next element inside the one at {@code parent}, however deep. False when that one has ended. */
    public boolean next(int parent) throws XMLStreamException {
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
        check(depth <= MAX_DEPTH
                && names.size() <= MAX_NAMES
                && event != XMLStreamConstants.DTD
                && event != XMLStreamConstants.ENTITY_REFERENCE);
        return event;
    }

    public int depth() {
        return depth;
    }

    public boolean is(String element) {
        return name.equals(element);
    }

    /** Whatever its prefix; empty if it is absent. */
    public String attribute(String wanted) {
        for (int i = 0; i < xml.getAttributeCount(); i++) {
            String given = xml.getAttributeLocalName(i);
            if (given.equals(wanted) || given.endsWith(":" + wanted)) {
                return xml.getAttributeValue(i);
            }
        }
        return "";
    }

    /** All text inside this element, which it leaves. Text past the longest row is dropped, and such a row is refused. */
    public String text() throws XMLStreamException {
        StringBuilder text = new StringBuilder();
        int own = depth;
        while (depth >= own) {
            int event = step();
            if ((event == XMLStreamConstants.CHARACTERS || event == XMLStreamConstants.CDATA)
                    && text.length() <= FileLimits.MAX_ROW_CHARACTERS) {
                text.append(xml.getTextCharacters(), xml.getTextStart(), xml.getTextLength());
            }
        }
        return text.toString();
    }

    @Override
    public void close() throws IOException {
        source.close();
    }
}
