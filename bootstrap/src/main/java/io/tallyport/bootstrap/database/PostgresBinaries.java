package io.tallyport.bootstrap.database;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.tallyport.bootstrap.startup.StartupException;
import io.tallyport.domain.input.Sha256;
import io.zonky.test.db.postgres.embedded.DefaultPostgresBinaryResolver;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.apache.commons.compress.compressors.xz.XZCompressorInputStream;
import org.springframework.util.FileSystemUtils;

/** The PostgreSQL programs that the jar carries, unpacked beside the data. */
final class PostgresBinaries {
    private static final boolean WINDOWS = System.getProperty("os.name").startsWith("Windows");
    private static final String NOBODY = "65534";

    private final Path home;
    private final Path output;
    private final List<String> launcher;

    PostgresBinaries(Path dataDir) throws IOException {
        home = unpack(dataDir);
        output = dataDir.resolve("command.log");
        launcher = launcher();
    }

    private static Path unpack(Path dataDir) throws IOException {
        String system = WINDOWS ? "Windows" : System.getProperty("os.name").startsWith("Mac") ? "Darwin" : "Linux";
        byte[] archive;
        try (InputStream in =
                DefaultPostgresBinaryResolver.INSTANCE.getPgBinary(system, System.getProperty("os.arch"))) {
            archive = in.readAllBytes();
        } catch (IllegalStateException e) {
            throw new StartupException(
                    "This jar carries no PostgreSQL for " + system + " on " + System.getProperty("os.arch") + " ("
                            + e.getMessage() + "). Build it on this platform, or set SPRING_DATASOURCE_URL.",
                    e);
        }
        Path home = dataDir.resolve("binaries")
                .resolve(HexFormat.of().formatHex(Sha256.newDigest().digest(archive), 0, 6));
        if (Files.notExists(home)) {
            Path draft = home.resolveSibling("unpacking");
            FileSystemUtils.deleteRecursively(draft);
            try (TarArchiveInputStream tar =
                    new TarArchiveInputStream(new XZCompressorInputStream(new ByteArrayInputStream(archive)))) {
                for (TarArchiveEntry entry = tar.getNextEntry(); entry != null; entry = tar.getNextEntry()) {
                    extract(tar, entry, entry.resolveIn(draft));
                }
            }
            Files.move(draft, home);
        }
        return home;
    }

    private static void extract(InputStream tar, TarArchiveEntry entry, Path target) throws IOException {
        Files.createDirectories(entry.isDirectory() ? target : requireNonNull(target.getParent()));
        if (entry.isSymbolicLink()) {
            Files.createSymbolicLink(target, Path.of(entry.getLinkName()));
        } else if (entry.isFile()) {
            Files.write(target, tar.readAllBytes(), StandardOpenOption.CREATE_NEW, StandardOpenOption.DSYNC);
            target.toFile().setExecutable(true, false);
        }
    }

    /** PostgreSQL refuses to run as root. A user namespace hides that we are; failing that, it runs as nobody. */
    private List<String> launcher() throws IOException {
        if (!succeeds(List.of(), List.of(program("postgres"), "--version"))) {
            throw new StartupException(
                    "The PostgreSQL programs in " + home + " do not run on this system: " + output()
                            + ". They need glibc, which Alpine lacks, and a disk that is not mounted noexec. Use another system or TALLYPORT_DATA_DIR, or set SPRING_DATASOURCE_URL.");
        }
        if (!"root".equals(System.getProperty("user.name"))) {
            return List.of();
        }
        List<List<String>> ways = List.of(
                List.of("unshare", "-U"),
                List.of("setpriv", "--reuid=" + NOBODY, "--regid=" + NOBODY, "--clear-groups"));
        return ways.stream()
                .filter(way -> succeeds(way, List.of(program("postgres"), "--version")))
                .findFirst()
                .orElseThrow(
                        () -> new StartupException(
                                "PostgreSQL does not run as root, and could not be run from " + home
                                        + " as another user. Start Tallyport as an ordinary user, or set TALLYPORT_DATA_DIR to a folder that all users can reach, or set SPRING_DATASOURCE_URL."));
    }

    /** Makes a file or folder PostgreSQL's own, where that is another user. */
    void handOver(Path path) throws IOException {
        if (launcher.contains("setpriv")) {
            Files.setAttribute(path, "unix:uid", Integer.valueOf(NOBODY));
        }
    }

    boolean attempt(String program, String... arguments) {
        return succeeds(
                launcher,
                Stream.concat(Stream.of(program(program)), Arrays.stream(arguments))
                        .toList());
    }

    /** What the last program printed. */
    String output() throws IOException {
        return new String(Files.readAllBytes(output), UTF_8).strip();
    }

    private String program(String name) {
        return home.resolve("bin").resolve(WINDOWS ? name + ".exe" : name).toString();
    }

    private boolean succeeds(List<String> prefix, List<String> command) {
        ProcessBuilder builder = new ProcessBuilder(
                        Stream.concat(prefix.stream(), command.stream()).toList())
                .directory(home.toFile())
                .redirectErrorStream(true)
                .redirectOutput(output.toFile());
        builder.environment().keySet().removeIf(name -> name.startsWith("PG"));
        builder.environment().put("LC_ALL", "C");
        try {
            return builder.start().onExit().join().exitValue() == 0;
        } catch (IOException notRunnable) {
            return note(String.valueOf(notRunnable.getMessage()));
        }
    }

    /** Keeps the reason where a program's own words would be. */
    private boolean note(String whyNotRun) {
        try {
            Files.writeString(output, whyNotRun);
            return false;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
