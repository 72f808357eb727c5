package io.tallyport.files.table;

import io.tallyport.domain.Internal;
import java.math.BigDecimal;

/**
 * One cell as its file has it.
 *
 * @param raw a workbook's number is a plain decimal with a point, and its date is ISO 8601
 * @param currency the sign or code that a workbook shows a number with, or empty
 */
@Internal
public record Cell(String raw, Kind kind, String currency) {
    public static final Cell BLANK = of("");

    /** A CSV file has only text. */
    public enum Kind {
        TEXT,
        NUMBER,
        /** A number that its format shows as {@code Dr} or with a minus, or as {@code Cr}. */
        DEBIT,
        CREDIT,
        /** A number with more digits than a spreadsheet keeps. */
        ROUNDED,
        ERROR
    }

    public static Cell of(String text) {
        return new Cell(text, Kind.TEXT, "");
    }

    static Cell of(BigDecimal number) {
        return new Cell(number.toPlainString(), Kind.NUMBER, "");
    }

    /** Without the spaces around it. A line break is the same whichever way the file ends its lines. */
    public String text() {
        int start = 0;
        int end = raw.length();
        while (start < end && isPadding(raw.charAt(start))) {
            start++;
        }
        while (end > start && isPadding(raw.charAt(end - 1))) {
            end--;
        }
        String text = raw.substring(start, end);
        return text.indexOf('\r') < 0 ? text : text.replaceAll("\r++\n?", "\n");
    }

    /** Spaces of any kind, byte-order marks, and the end-of-file mark of DOS. */
    private static boolean isPadding(char c) {
        return Character.isWhitespace(c) || Character.isSpaceChar(c) || c == '\uFEFF' || c == '\u200B' || c == 0x1A;
    }
}
