package io.tallyport.domain.template;

import io.tallyport.domain.input.Metadata;
import io.tallyport.domain.input.Rejection;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** <code>{name}</code> in a string. <code>{{name}}</code> is that text itself, and other braces mean nothing. */
final class Placeholders {
    private static final String NAME = "[A-Za-z_][A-Za-z0-9_.-]{0,63}";
    private static final Pattern ANY = Pattern.compile("\\{(\\{" + NAME + "})}|\\{(" + NAME + ")}");

    private Placeholders() {}

    /** In order of appearance. */
    static List<String> names(String text) {
        return text.indexOf('{') < 0
                ? List.of()
                : ANY.matcher(text)
                        .results()
                        .map(found -> found.group(2))
                        .filter(Objects::nonNull)
                        .toList();
    }

    /** One pass, so a value is never read as a placeholder. */
    static String fill(String text, UnaryOperator<String> values) {
        if (text.indexOf('{') < 0) {
            return text;
        }
        StringBuilder filled = new StringBuilder();
        int done = 0;
        for (Matcher found = ANY.matcher(text); found.find(); done = found.end()) {
            filled.append(text, done, found.start())
                    .append(found.group(2) == null ? found.group(1) : values.apply(found.group(2)));
            if (filled.length() > Metadata.MAX_BYTES) {
                throw Rejection.tooLarge(
                        "params", "must not make a string of more than " + Metadata.MAX_BYTES + " characters");
            }
        }
        return filled.append(text, done, text.length()).toString();
    }
}
