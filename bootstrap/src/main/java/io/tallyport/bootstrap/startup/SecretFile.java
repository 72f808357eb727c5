package io.tallyport.bootstrap.startup;

import static java.util.Objects.requireNonNull;

import io.tallyport.application.access.Secrets;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/** A secret that is generated once, into a file that only its owner can read. */
public final class SecretFile {
    private SecretFile() {}

    public static String readOrCreate(Path file) throws IOException {
        if (Files.notExists(file)) {
            Path folder =
                    Files.createDirectories(requireNonNull(file.toAbsolutePath().getParent()));
            // A temporary file is owner-only, and the move means that a crash leaves all of the secret or none.
            Path draft = Files.createTempFile(folder, ".secret", null);
            Files.writeString(draft, Secrets.token() + "\n", StandardOpenOption.WRITE, StandardOpenOption.SYNC);
            try {
                Files.move(draft, file);
            } catch (FileAlreadyExistsException anotherNodeWasFirst) {
                Files.delete(draft);
            }
        }
        return Files.readString(file).strip();
    }
}
