package io.tallyport.files.value;

import io.tallyport.domain.Internal;
import java.util.regex.Pattern;

/** What a spreadsheet would run. A download puts an apostrophe before it, and reading takes that off. */
@Internal
public final class Formulas {
    private static final Pattern FORMULA = Pattern.compile("[\\t\\r]|[\\s\\p{Z}]*+[=+\\-@\uFF1D\uFF0B\uFF0D\uFF20]");

    private Formulas() {}

    public static boolean looksLikeOne(String text) {
        return FORMULA.matcher(text).lookingAt();
    }
}
