package io.tallyport.process;

import static org.assertj.core.api.Assertions.assertThat;

import io.tallyport.bootstrap.startup.Defaults;
import io.tallyport.support.Programs;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The image's entry point, which {@code ./run} uses too. */
@Tag("slow")
class JavaOptionsIT {
    @ParameterizedTest
    @CsvSource({
        "JAVA_OPTS, '', 256",
        "JAVA_OPTS, -Xmx512m, 512",
        "JDK_JAVA_OPTIONS, -Xmx512m, 512",
        "JAVA_TOOL_OPTIONS, -Xmx512m -XX:+UseG1GC, 512",
        "JDK_JAVA_OPTIONS, -XX:MaxRAM=1g -XX:MaxRAMPercentage=75, 768"
    })
    void theOperatorsHeapSizeWins(String variable, String options, long mebibytes) {
        Map<String, String> environment =
                new HashMap<>(Map.of("JAVA_OPTS", "", "JDK_JAVA_OPTIONS", "", "JAVA_TOOL_OPTIONS", ""));
        environment.put(variable, options + " -XX:+PrintFlagsFinal");

        assertThat(Programs.run(environment, "../deploy/start", "target/tallyport.jar", "--version"))
                .containsPattern(" MaxHeapSize += " + (mebibytes << 20) + " ")
                .containsPattern("ExitOnOutOfMemoryError += true")
                .contains("Tallyport " + Defaults.version());
        assertThat(Path.of("../Dockerfile")).content().contains("ENTRYPOINT [\"/start\", \"/tallyport.jar\"]");
    }

    @Test
    void aCommandLoadsNothingOfSpringButItsLauncher() {
        assertThat(Programs.run(
                        Map.of("JAVA_OPTS", "-verbose:class"),
                        "../deploy/start",
                        "target/tallyport.jar",
                        "pay",
                        "--help"))
                .contains("tallyport pay alice bob")
                .doesNotContainPattern("] org\\.springframework\\.(?!boot\\.loader)");
    }
}
