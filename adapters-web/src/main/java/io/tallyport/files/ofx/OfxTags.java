package io.tallyport.files.ofx;

import io.tallyport.files.statement.Statements;
import java.io.IOException;
import java.io.PushbackReader;
import java.io.Reader;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The tags of OFX 1, which is SGML and leaves most end tags out, and of OFX 2, which is XML by name only. */
final class OfxTags {
    private static final int MAX_TEXT = 128 << 10;
    private static final Pattern ENTITY =
            Pattern.compile("&(lt|gt|amp|quot|apos|nbsp|#[0-9]{1,6}|#x[0-9a-fA-F]{1,5});");
    private static final Map<String, String> NAMED =
            Map.of("lt", "<", "gt", ">", "amp", "&", "quot", "\"", "apos", "'", "nbsp", " ");

    /** Takes a tag, such as {@code NAME} or {@code /STMTTRN}, and the text that follows it. */
    @FunctionalInterface
    interface Handler {
        void tag(String name, String text, String where);
    }

    private final PushbackReader file;
    private long line = 1;

    OfxTags(Reader file) {
        this.file = new PushbackReader(file);
    }

    void read(Handler handler) throws IOException {
        StringBuilder text = new StringBuilder();
        String name = "";
        long start = line;
        for (int c = next(); c >= 0; c = next()) {
            int following = c == '<' ? peek() : 0;
            if (following == '!' || following == '?') {
                text.append(special().replace("&", "&amp;"));
            } else if (following == '/' || Character.isLetter(following)) {
                handler.tag(name, decode(text), "Line " + start);
                start = line;
                name = until(">").strip().split("\\s|/$", 2)[0].toUpperCase(Locale.ROOT);
                text.setLength(0);
            } else if (!text.isEmpty() || !Character.isWhitespace(c)) {
                text.append((char) c);
            }
            requireShort(text);
        }
        handler.tag(name, decode(text), "Line " + start);
    }

    /** The text of a CDATA section, and nothing for a comment or an instruction. */
    private String special() throws IOException {
        boolean instruction = next() == '?';
        if (!instruction && peek() == '[') {
            return until("]]>").replaceFirst("^\\[CDATA\\[", "");
        }
        if (!instruction && peek() != '-') {
            throw Statements.fault("Line " + line, "a DOCTYPE or an entity is declared, and those are not read");
        }
        until(instruction ? ">" : "-->");
        return "";
    }

    private String until(String end) throws IOException {
        StringBuilder text = new StringBuilder();
        while (text.indexOf(end, Math.max(0, text.length() - end.length())) < 0) {
            int c = next();
            if (c < 0) {
                throw Statements.fault("Line " + line, "the file ends inside a tag, so it is cut short");
            }
            requireShort(text.append((char) c));
        }
        return text.substring(0, text.length() - end.length());
    }

    private void requireShort(StringBuilder text) {
        if (text.length() > MAX_TEXT) {
            throw Statements.fault("Line " + line, "a tag or a text is over 128 KiB");
        }
    }

    private int next() throws IOException {
        int c = file.read();
        line += c == '\n' ? 1 : 0;
        return c;
    }

    private int peek() throws IOException {
        int c = file.read();
        if (c >= 0) {
            file.unread(c);
        }
        return c;
    }

    private static String decode(StringBuilder text) {
        return ENTITY.matcher(text)
                .replaceAll(found -> {
                    String name = found.group(1);
                    return Matcher.quoteReplacement(
                            NAMED.containsKey(name)
                                    ? NAMED.get(name)
                                    : Character.toString(
                                            name.startsWith("#x")
                                                    ? Integer.parseInt(name.substring(2), 16)
                                                    : Integer.parseInt(name.substring(1))));
                })
                .strip();
    }
}
