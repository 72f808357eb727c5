package io.tallyport.release;

import io.tallyport.support.Adapter;
import io.tallyport.support.Jar;
import java.nio.file.Path;
import org.junit.jupiter.api.Assumptions;

/** The released commit, as {@code .ci/build-release} leaves it. */
final class Release {
    private Release() {}

    /** A file of its tree. Without a release to compare with, the test is skipped. */
    static Path file(String name) {
        String folder = System.getProperty("tallyport.test.release", "");
        Assumptions.assumeFalse(folder.isEmpty(), "run .ci/build-release, and add -Prelease");
        return Path.of(folder, name);
    }

    static Jar jar() {
        return new Jar(Adapter.MYBATIS, file("bootstrap/target/tallyport.jar")).withOptions(Jar.QUICK_START);
    }
}
