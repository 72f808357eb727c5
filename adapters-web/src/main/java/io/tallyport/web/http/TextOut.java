package io.tallyport.web.http;

import io.tallyport.files.value.Formulas;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.QuoteMode;
import org.jspecify.annotations.Nullable;

/** A text download being written, as plain text or as CSV that a spreadsheet opens correctly. */
public final class TextOut {
    private static final CSVFormat QUOTED =
            CSVFormat.RFC4180.builder().setQuoteMode(QuoteMode.ALL).get();

    private final Writer writer;

    public TextOut(Writer writer) {
        this.writer = writer;
    }

    public void write(CharSequence text) {
        try {
            writer.append(text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The byte-order mark is what makes Excel read UTF-8. */
    public void header(Object... names) {
        write("\uFEFF");
        row(names);
    }

    /** A string that a spreadsheet would run as a formula gets an apostrophe. Pass figures as their own types. */
    public void row(@Nullable Object... cells) {
        StringBuilder line = new StringBuilder(256);
        try {
            for (int i = 0; i < cells.length; i++) {
                Object cell = cells[i] instanceof String text && isLikeAFormula(text) ? "'" + text : cells[i];
                // A spreadsheet that splits at semicolons or tabs must not find a formula after one, and no reader may
                // trim.
                boolean splits = cell instanceof String text
                        && (text.indexOf(';') >= 0
                                || text.indexOf('\t') >= 0
                                || text.strip().length() < text.length());
                (splits ? QUOTED : CSVFormat.RFC4180).print(cell, line, i == 0);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        write(line.append("\r\n"));
    }

    public static boolean isLikeAFormula(String text) {
        return Formulas.looksLikeOne(text);
    }
}
