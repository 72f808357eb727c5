package io.tallyport.files.input;

import io.tallyport.domain.Internal;
import io.tallyport.domain.input.Rejection;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;

/** Opens an archive from outside: a workbook, or a zip of bank files. */
@Internal
public final class Zips {

    private static final int MAX_DIRECTORY_BYTES = 1 << 20;

    private Zips() {}

    /** A name that does not say that it is UTF-8 is in the code page of DOS. */
    public static ZipFile open(Path file) throws IOException {
        requireSmallDirectory(file);
        return new ZipFile(file.toFile(), Charset.forName("IBM437"));
    }

    /** What its directory claims that it unpacks to. */
    public static long size(ZipFile zip) {
        return zip.stream()
                .mapToLong(entry -> Math.min(Math.max(0, entry.getSize()), 2 * FileLimits.MAX_BYTES))
                .sum();
    }

    public static Rejection tooLarge() {
        return FileLimits.tooManyBytes();
    }

    /** Opening an archive reads its whole directory into the heap. The record at its end says how large that is. */
    private static void requireSmallDirectory(Path file) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            in.skipNBytes(Math.max(0, Files.size(file) - (1 << 16) - 22));
            ByteBuffer end = ByteBuffer.wrap(in.readAllBytes()).order(ByteOrder.LITTLE_ENDIAN);
            for (int at = end.limit() - 22; at >= 0; at--) {
                if (end.getInt(at) == 0x06054b50
                        && end.getShort(at + 4) == 0
                        && end.getShort(at + 6) == 0
                        && Integer.toUnsignedLong(end.getInt(at + 12)) > MAX_DIRECTORY_BYTES) {
                    throw new ZipException("Its list of files is over 1 MiB");
                }
            }
        }
    }
}
