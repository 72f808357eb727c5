package io.tallyport.files.mt940;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The free text of an MT940 line, which comes in pieces of 65 characters and, from some banks, in numbered subfields. */
final class Mt940Text {
    private static final int FULL_LINE = 65;
    private static final int FULL_SUBFIELD = 27;
    private static final Pattern STRUCTURED = Pattern.compile("(?s)[0-9]{3}([?<>~^])[0-9]{2}.*");

    private Mt940Text() {}

    /** The first piece is without its tag. A full line may end in the middle of a word. */
    static String of(List<String> pieces) {
        Matcher structured = STRUCTURED.matcher(pieces.get(0));
        if (structured.matches()) {
            return ofSubfields(String.join("", pieces).substring(3), structured.group(1));
        }
        StringBuilder text = new StringBuilder();
        for (int i = 0; i < pieces.size(); i++) {
            int length = pieces.get(i).length();
            text.append(pieces.get(i))
                    .append(length == FULL_LINE || (i == 0 && length + ":86:".length() == FULL_LINE) ? "" : " ");
        }
        return text.toString();
    }

    /** 20 to 29 and 60 to 63 are one purpose, and 32 and 33 one name. */
    private static String ofSubfields(String fields, String separator) {
        StringBuilder text = new StringBuilder();
        boolean full = false;
        for (String field : fields.split(Pattern.quote(separator) + "(?=[0-9]{2})", -1)) {
            if (field.length() >= 2) {
                String value = field.substring(2);
                boolean goesOn = full && field.matches("(?s)(2[1-9]|33|6[1-3])(?![A-Z]{4}\\+).*");
                text.append(goesOn ? "" : " ").append(value);
                full = value.length() == FULL_SUBFIELD;
            }
        }
        return text.toString();
    }
}
