package io.tallyport.files.bank;

import static java.util.Objects.requireNonNullElse;

import io.tallyport.domain.Internal;
import io.tallyport.domain.input.Coded;
import io.tallyport.domain.input.Rejection;
import io.tallyport.files.bai2.Bai2Reader;
import io.tallyport.files.input.Encodings;
import io.tallyport.files.mt940.Mt940Reader;
import io.tallyport.files.statement.Statements;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The kinds of bank file, each known by its content. */
@Internal
public enum BankFormat implements Coded {
    CAMT053,
    MT940,
    OFX,
    BAI2,
    QIF,
    TABLE;

    private static final Pattern QIF_START = Pattern.compile("(?i)!(Type:|Account|Option:|Clear:)");

    private static final Pattern OFX_START =
            Pattern.compile("(?im)^\\s{0,8}(OFXHEADER\\s?:|DATA:OFXSGML)|\\A<(?s:.*)<OFX[\\s>]|\\A<OFX[\\s>]");
    private static final Pattern DECLARED =
            Pattern.compile("(?m)\\A<\\?xml[^>]*encoding=[\"']([\\w-]+)|^CHARSET:\\s?([\\w-]+)");

    /** The file's first characters. Those that tell a format are ASCII, so the zeros of UTF-16 can simply be dropped. */
    /** Whether it is a CSV file or a workbook. */
    public static boolean isTable(Path file) throws IOException {
        String start = start(file);
        return !BankArchive.isOne(file, start) && of(start) == TABLE;
    }

    static String start(Path file) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            return new String(in.readNBytes(16 << 10), StandardCharsets.ISO_8859_1)
                    .replace("\0", "")
                    .replaceFirst("^(\u00EF\u00BB\u00BF|\u00FF\u00FE|\u00FE\u00FF|\\s)++", "");
        }
    }

    static BankFormat of(String start) {
        if (start.startsWith("%PDF") || start.startsWith("\u001F\u008B")) {
            throw Rejection.invalid(
                    "file",
                    "is " + (start.startsWith("%") ? "a PDF" : "compressed with gzip") + ". Upload "
                            + Statements.FORMATS);
        }
        if (start.startsWith("PK\u0003\u0004")) {
            return TABLE;
        }
        if (QIF_START.matcher(start).lookingAt()) {
            return QIF;
        }
        if (Bai2Reader.SIGN.matcher(start).lookingAt()) {
            return BAI2;
        }
        return OFX_START.matcher(start).find()
                ? OFX
                : start.startsWith("<")
                        ? CAMT053
                        : Mt940Reader.SIGN.matcher(start).find() ? MT940 : TABLE;
    }

    /** Files that declare ASCII, UTF-8 or Latin-1 are often in another of those, so only a rarer declaration is believed. */
    static Charset charset(Path file, String start, @Nullable Charset given) throws IOException {
        Matcher declared = DECLARED.matcher(start);
        String name = given == null && declared.find() ? requireNonNullElse(declared.group(1), declared.group(2)) : "";
        String known = name.matches("125[013-8]") ? "windows-" + name : name;
        boolean rare =
                known.matches("(?i)windows-125[013-8]|iso-8859-([2-9]|1[35])|shift_jis|euc-\\w+|gb\\w+|big5|koi8-\\w")
                        && Charset.isSupported(known);
        return Encodings.of(file, rare ? Charset.forName(known) : given);
    }
}
