package io.tallyport.files.bank;

import io.tallyport.domain.Internal;
import io.tallyport.files.table.ReadOptions;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How to read one bank file.
 *
 * @param remembered all of these as a query string, if some came from an earlier upload
 */
@Internal
public record BankFileOptions(
        ReadOptions file,
        @Nullable String bankAccount,
        boolean unbalanced,
        List<String> debitMarks,
        @Nullable String remembered) {
    /** Chooses the options once a file's format is known. A zip may hold several kinds. */
    @FunctionalInterface
    public interface Choice {
        BankFileOptions of(Path file, BankFormat format) throws IOException;
    }

    /** An account is known by its letters and digits, whole or by any part between slashes. */
    boolean wants(String account) {
        return bankAccount == null
                || Stream.concat(Stream.of(account), Stream.of(account.split("/")))
                        .anyMatch(part -> plain(part).equals(plain(bankAccount)));
    }

    static String plain(String account) {
        return account.replaceAll("[^\\p{L}\\p{N}]", "").toUpperCase(Locale.ROOT);
    }
}
