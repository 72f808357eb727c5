package io.tallyport.web.imports;

import static java.nio.charset.StandardCharsets.UTF_8;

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
final class Encodings {
    private Encodings() {}

    static Charset of(Path file, @Nullable Charset given) throws IOException {
        byte[] start;
        try (InputStream in = Files.newInputStream(file)) {
            start = in.readNBytes(512);
        }
        String mark = HexFormat.of().formatHex(start, 0, Math.min(4, start.length));
        if (mark.equals("504b0304") || mark.equals("d0cf11e0")) {
            throw Rejection.invalid("file", "is a workbook or an archive. Save it as CSV");
        }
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
            return Charset.forName("windows-1252");
        }
    }
}
