package io.tallyport.files.workbook;

import io.tallyport.domain.input.Rejection;
import io.tallyport.files.input.FileLimits;
import io.tallyport.files.input.XmlElements;
import java.io.InputStream;
import java.util.function.LongConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLStreamException;

/** One XML file of a workbook, read element by element. */
final class XlsxPart extends XmlElements {
    private static final Pattern ESCAPE = Pattern.compile("_x([0-9A-Fa-f]{4})_");

    /** {@code unpacked} is told of every byte, and throws when there have been too many. */
    XlsxPart(InputStream in, LongConsumer unpacked) throws XMLStreamException {
        super(in, null, unpacked, XlsxPart::damaged);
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

    /** A string that may be in runs of different fonts, without the hints for reading it aloud. */
    String richText() throws XMLStreamException {
        StringBuilder text = new StringBuilder();
        int own = depth();
        while (next(own)) {
            if (is("t") && text.length() <= FileLimits.MAX_ROW_CHARACTERS) {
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
}
