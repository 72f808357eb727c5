package io.tallyport.integration;

import static org.assertj.core.api.Assertions.assertThat;

import io.tallyport.support.Api;
import io.tallyport.support.OnBothAdapters;
import io.tallyport.support.Programs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Runs the {@code sh} blocks of a page in one shell. A comment line that starts with {@code # →} must be part of what
 * the commands since the last such line printed.
 */
@DisabledOnOs(OS.WINDOWS)
class DocumentedCommandsTest extends OnBothAdapters {
    private static final String EXPECT = "# → ";

    @ParameterizedTest
    @ValueSource(strings = {"README.md", "docs/recipes.md", "docs/reconciliation.md"})
    void theyPrintWhatThePageSays(String page, @TempDir Path folder) throws IOException {
        Programs.require("curl");
        Files.writeString(Files.createDirectory(folder.resolve("data")).resolve("admin.key"), Api.ADMIN_KEY);
        List<String> lines = Pattern.compile("(?s)```sh\n(.*?)```")
                .matcher(Files.readString(Path.of("..", page)))
                .results()
                .flatMap(block -> block.group(1).lines())
                .toList();
        String script = lines.stream()
                .map(line -> line.startsWith(EXPECT) ? "echo '<next>'" : line)
                .collect(Collectors.joining("\n", "set -e; cd '" + folder + "'\n", "\n"));

        String[] printed = Programs.run(
                        Map.of(), "bash", "-c", script.replace("http://127.0.0.1:8080/v1/ledgers/main", api.base()))
                .split("<next>");

        List<String> expected = lines.stream()
                .filter(line -> line.startsWith(EXPECT))
                .map(line -> line.substring(EXPECT.length()))
                .toList();
        assertThat(expected).hasSizeGreaterThan(2);
        for (int i = 0; i < expected.size(); i++) {
            assertThat(printed[i]).contains(expected.get(i)).doesNotContain("invalid_request", "not_found");
        }
        api.assertVerified();
    }
}
