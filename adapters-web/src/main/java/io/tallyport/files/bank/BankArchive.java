package io.tallyport.files.bank;

import io.tallyport.domain.input.Rejection;
import io.tallyport.files.input.FileLimits;
import io.tallyport.files.input.Zips;
import io.tallyport.files.statement.Statements;
import java.io.EOFException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;

/** A zip of bank files. Its limit is on all that it unpacks to, workbooks' insides too. */
final class BankArchive {
    private static final Pattern BYSTANDER = Pattern.compile(
            "(?is)(.*/)?(__MACOSX/.*|\\.[^/]*|readme[^/]*|thumbs\\.db|[^/]*\\.(pdf|xsd|xsl|sig|p7s|md5|sha256))");

    /** Reads one of its files. */
    interface Member {
        void read(Path file) throws IOException;
    }

    private long unpacked;

    private BankArchive() {}

    /** False for a workbook. */
    static boolean isOne(Path file, String start) throws IOException {
        if (!start.startsWith("PK\u0003\u0004")) {
            return false;
        }
        try (ZipFile zip = Zips.open(file)) {
            return Stream.of("xl/workbook.xml", "[Content_Types].xml", "mimetype")
                    .allMatch(name -> zip.getEntry(name) == null);
        } catch (ZipException | IllegalArgumentException | EOFException e) {
            throw damaged();
        }
    }

    /** Hands over its files in order of name. A refusal names the file. */
    static void read(Path file, Statements statements, Member members) throws IOException {
        Path unpacked = Files.createTempFile("tallyport-import", null);
        try (ZipFile zip = Zips.open(file)) {
            if (Zips.size(zip) > FileLimits.MAX_BYTES) {
                throw Zips.tooLarge();
            }
            BankArchive archive = new BankArchive();
            for (ZipEntry entry : zip.stream()
                    .filter(entry -> !entry.isDirectory())
                    .sorted(Comparator.comparing(ZipEntry::getName))
                    .toList()) {
                String name = Statements.quote(entry.getName());
                if (BYSTANDER.matcher(entry.getName()).matches()) {
                    statements.warn(
                            "bystander", name + " is no bank file, and is left out, as are any others like it.");
                    continue;
                }
                archive.unpack(zip, entry, unpacked);
                try {
                    archive.countWorkbook(unpacked);
                    members.read(unpacked);
                } catch (Rejection cause) {
                    throw new Rejection(cause.reason(), null, "In " + name + ": " + cause.getMessage(), cause.facts());
                }
            }
        } catch (ZipException | EOFException e) {
            throw damaged();
        } finally {
            Files.deleteIfExists(unpacked);
        }
    }

    /** The sizes in the directory are only claims. */
    private void unpack(ZipFile zip, ZipEntry entry, Path into) throws IOException {
        try (CheckedInputStream in = new CheckedInputStream(zip.getInputStream(entry), new CRC32());
                OutputStream out = Files.newOutputStream(into)) {
            byte[] buffer = new byte[1 << 16];
            for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
                count(count);
                out.write(buffer, 0, count);
            }
            if (in.getChecksum().getValue() != entry.getCrc()) {
                throw damaged();
            }
        }
    }

    private void countWorkbook(Path file) throws IOException {
        String start = BankFormat.start(file);
        if (isOne(file, start)) {
            throw Rejection.invalid("file", "is a zip inside a zip. Upload it by itself");
        }
        if (start.startsWith("PK\u0003\u0004")) {
            try (ZipFile book = Zips.open(file)) {
                count(Zips.size(book));
            }
        }
    }

    private void count(long bytes) {
        unpacked += bytes;
        if (unpacked > FileLimits.MAX_BYTES) {
            throw Zips.tooLarge();
        }
    }

    private static Rejection damaged() {
        return Rejection.invalid("file", "is a zip or a workbook that is damaged, cut short, or has a password");
    }
}
