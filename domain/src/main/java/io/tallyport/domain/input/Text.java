package io.tallyport.domain.input;

import org.jspecify.annotations.Nullable;

/** Checks on users' text. */
public final class Text {
    public static final int MAX_NAME = 500;
    public static final int MAX_DESCRIPTION = 2000;

    private Text() {}

    /** Refuses what PostgreSQL or UTF-8 cannot hold, so that all accepted text comes back as it was sent. */
    public static void check(String field, @Nullable String text, int maxCharacters) {
        if (text == null) {
            return;
        }
        int characters = 0;
        int at = 0;
        while (at < text.length()) {
            int point = text.codePointAt(at);
            if (point == 0) {
                throw Rejection.invalid(field, "must not contain U+0000");
            }
            if (point >= Character.MIN_SURROGATE && point <= Character.MAX_SURROGATE) {
                throw Rejection.invalid(field, "must not contain half a surrogate pair");
            }
            if (++characters > maxCharacters) {
                throw Rejection.invalid(field, "must be at most " + maxCharacters + " characters long");
            }
            at += Character.charCount(point);
        }
    }

    /** Like {@link #check}, for text that must say something. */
    public static void checkPresent(String field, String text, int maxCharacters) {
        if (text.isBlank()) {
            throw Rejection.invalid(field, "must not be blank");
        }
        check(field, text, maxCharacters);
    }

    /** An identifier starts with an ASCII letter or digit, and goes on with those or with {@code punctuation}. */
    public static void checkIdentifier(String field, String text, int maxLength, String punctuation) {
        boolean valid = !text.isEmpty() && text.length() <= maxLength;
        for (int i = 0; valid && i < text.length(); i++) {
            char c = text.charAt(i);
            valid = (c < 128 && Character.isLetterOrDigit(c)) || (i > 0 && punctuation.indexOf(c) >= 0);
        }
        if (!valid) {
            throw Rejection.invalid(
                    field,
                    "must be 1 to " + maxLength + " of A-Z a-z 0-9 " + String.join(" ", punctuation.split(""))
                            + ", starting with a letter or digit");
        }
    }
}
