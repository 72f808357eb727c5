package io.tallyport.files.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tallyport.domain.Internal;
import io.tallyport.domain.input.Rejection;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.io.Writer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/** Finds a file's character set. */
@Internal
public final class Encodings {
    private static final int MAX_ACCENTS_IN_A_ROW = 3;
    private static final int NO_BREAK_SPACE = 0xa0;
    private static final int SHIFT_JIS_KATAKANA = 0x83;
    private static final int UTF8_LATIN_LEAD = 0xc3;

    private Encodings() {}

    public static Charset of(Path file, @Nullable Charset given) throws IOException {
        byte[] start;
        try (InputStream in = Files.newInputStream(file)) {
            start = in.readNBytes(512);
        }
        String mark = HexFormat.of().formatHex(start, 0, Math.min(4, start.length));

        if (mark.equals("fffe0000") || mark.equals("0000feff")) {
            return Charset.forName("UTF-32");
        }
        if (mark.startsWith("fffe") || mark.startsWith("feff")) {
            return StandardCharsets.UTF_16;
        }
        if (mark.startsWith("efbbbf")) {
            return UTF_8;
        }
        if (given != null) {
            return given;
        }
        // Headers are ASCII, which in UTF-16 has a zero in every other byte.
        long[] zeros = new long[2];
        for (int i = 0; i < start.length; i++) {
            zeros[i % 2] += start[i] == 0 ? 1 : 0;
        }
        if (Math.max(zeros[0], zeros[1]) > start.length / 4) {
            return zeros[0] > zeros[1] ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE;
        }
        try (Reader strict = Files.newBufferedReader(file, UTF_8)) {
            strict.transferTo(Writer.nullWriter());
            return UTF_8;
        } catch (CharacterCodingException notUtf8) {
            requireWestern(file);
            return Charset.forName("windows-1252");
        }
    }

    /** Western text has an accented letter here and there. Other scripts have runs, and damaged UTF-8 has its pairs. */
    private static void requireWestern(Path file) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            byte[] buffer = new byte[1 << 16];
            int run = 0;
            int previous = 0;
            for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
                for (int i = 0; i < count; i++) {
                    int b = buffer[i] & 0xff;
                    run = b < 0x80 || b == NO_BREAK_SPACE ? 0 : run + 1;
                    if (run > MAX_ACCENTS_IN_A_ROW
                            || b == SHIFT_JIS_KATAKANA
                            || (previous == UTF8_LATIN_LEAD && b >= 0x80 && b <= 0xbf)) {
                        throw Rejection.invalid(
                                "file",
                                "is neither UTF-8 nor Windows-1252 throughout. Save it as UTF-8, or name its character set with the encoding option");
                    }
                    previous = b;
                }
            }
        }
    }
}
