package io.tallyport.integration;

import static org.assertj.core.api.Assertions.assertThat;

import io.tallyport.bootstrap.Tallyport;
import io.tallyport.support.Api;
import io.tallyport.support.Node;
import io.tallyport.support.OnBothAdapters;
import io.tallyport.support.Programs;
import io.tallyport.support.Receiver;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Runs the {@code sh} blocks of a page in one shell. A comment line that starts with {@code # →} must be part of what
 * the commands since the last such line printed.
 */
@DisabledOnOs(OS.WINDOWS)
class DocumentedCommandsTest extends OnBothAdapters {
    private static final String EXPECT = "# → ";
    private static final Pattern PROBLEM = Pattern.compile("(?m)^\\{\"title\":");

    static Stream<String> pages() throws IOException {
        return Manual.pages().stream().filter(page -> !commands(page).isEmpty());
    }

    private static List<String> commands(String page) {
        return Manual.blocks(page).stream()
                .filter(block -> block.language().equals("sh"))
                .flatMap(block -> block.code().lines())
                .toList();
    }

    /** The README works in the test's ledger, and every other page in the one that it names. */
    private String here(String text) {
        return text.replace("http://127.0.0.1:8080/v1/ledgers/main", api.base())
                .replace("http://127.0.0.1:8080", node.api().base());
    }

    @ParameterizedTest
    @MethodSource("pages")
    void theyPrintWhatThePageSays(String page, @TempDir Path folder) throws IOException {
        Programs.require("curl");
        if (page.endsWith("sandbox.md")) {
            node = Node.sandbox(adapter);
        }
        // The jar is not built yet, so this stands for the script that starts it.
        Files.writeString(
                        folder.resolve("run"),
                        "exec '%s/bin/java' -XX:TieredStopAtLevel=1 -XX:+UseSerialGC -cp '%s' %s --url %s --ledger %s \"$@\""
                                .formatted(
                                        System.getProperty("java.home"),
                                        System.getProperty("java.class.path"),
                                        Tallyport.class.getName(),
                                        node.api().base(),
                                        ledger))
                .toFile()
                .setExecutable(true);
        Files.writeString(Files.createDirectory(folder.resolve("data")).resolve("admin.key"), Api.ADMIN_KEY);
        Files.writeString(
                Files.createDirectory(folder.resolve("docs")).resolve("helpers.sh"),
                here(Manual.text(Manual.ROOT.resolve("docs/helpers.sh"))));
        List<String> lines = commands(page);
        String script = lines.stream()
                .map(line -> line.startsWith(EXPECT) ? "echo '<next>'" : line)
                .collect(
                        Collectors.joining(
                                "\n",
                                "set -e; LEDGER=" + api.base() + "; cd '" + folder + "'\n",
                                "\necho '<next>'; curl -s -H \"Authorization: Bearer $(cat data/admin.key)\" $LEDGER/verification\n"));

        String[] printed;
        try (Receiver hooks = new Receiver(0, Receiver.answering(() -> 204))) {
            printed = Programs.run(
                            Map.of(), "bash", "-c", here(script).replace("http://127.0.0.1:9000/hooks", hooks.url()))
                    .split("<next>");
        }

        List<String> expected = lines.stream()
                .filter(line -> line.startsWith(EXPECT))
                .map(line -> line.substring(EXPECT.length()))
                .toList();
        assertThat(expected).isNotEmpty();
        for (int i = 0; i <= expected.size(); i++) {
            String wanted = i < expected.size() ? expected.get(i) : "";
            assertThat(printed[i]).contains(wanted);
            assertThat(PROBLEM.matcher(printed[i]).results().count())
                    .as("problems in %s", printed[i])
                    .isLessThanOrEqualTo(wanted.matches(".*(code|remaining).*") ? 1 : 0);
        }
        assertThat(printed[expected.size() + 1]).contains("\"ok\":true");
    }
}
