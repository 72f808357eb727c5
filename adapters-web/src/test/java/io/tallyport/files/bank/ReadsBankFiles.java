package io.tallyport.files.bank;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tallyport.domain.input.Rejection;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;

/** For tests that read a bank file from its text, or expect it to be refused. */
abstract class ReadsBankFiles {
    @TempDir
    protected Path folder;

    List<String> read(String file, String... options) {
        return Samples.read(folder, file, options);
    }

    void refused(String file, String cause, String... options) {
        assertThatThrownBy(() -> read(file, options))
                .isInstanceOf(Rejection.class)
                .hasMessageContaining(cause);
    }
}
