package io.tallyport.integration;

import static org.assertj.core.api.Assertions.assertThat;

import io.tallyport.support.Adapter;
import io.tallyport.support.Api;
import io.tallyport.support.Node;
import io.tallyport.support.Postgres;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Compiles the example of docs/internals/extending.md as it stands on the page, and runs it in the service. */
@Tag("slow")
class ExtendingPageTest {
    private static final Pattern SOURCE = Pattern.compile("(?s)```java\n(package .*?(?:class|record) (\\w+).*?)```");

    @ParameterizedTest
    @EnumSource(Adapter.class)
    void theExampleWritesOffADebtAndItsAttemptsAreFoundByAccount(Adapter adapter, @TempDir Path folder)
            throws IOException {
        List<String> arguments = new ArrayList<>(List.of(
                "-parameters", "-proc:none", "-d", folder.toString(), "-cp", System.getProperty("java.class.path")));
        for (java.util.regex.MatchResult block : SOURCE.matcher(
                        Files.readString(Path.of("../docs/internals/extending.md")))
                .results()
                .toList()) {
            arguments.add(Files.writeString(folder.resolve(block.group(2) + ".java"), block.group(1))
                    .toString());
        }
        assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, arguments.toArray(String[]::new)))
                .isZero();

        Thread thread = Thread.currentThread();
        ClassLoader usual = thread.getContextClassLoader();
        try (URLClassLoader extended =
                new URLClassLoader(new URL[] {folder.toUri().toURL()}, usual)) {
            thread.setContextClassLoader(extended);
            try (Node node = Node.start(extended, adapter, Postgres.fresh())) {
                writeOff(node.api().under("/v1/ledgers/main"));
            }
        } finally {
            thread.setContextClassLoader(usual);
        }
    }

    private static void writeOff(Api api) {
        api.post("/accounts", "{'id':'debtor','asset':'USD','minBalance':'-50'}")
                .is(201);
        api.open("losses", "100");
        api.transfer("debtor", "world:USD", "30").is(201);

        assertThat(api.move("/accounts/debtor/write-offs", "{'losses':'losses'}", "first")
                        .is(201)
                        .text("balances/losses"))
                .isEqualTo("70.00");
        assertThat(api.move("/accounts/debtor/write-offs", "{'losses':'losses'}", "first")
                        .replayed())
                .isTrue();
        api.move("/accounts/debtor/write-offs", "{'losses':'losses'}", "second").refused("condition_failed");
        api.move("/accounts/debtor/write-offs", "{}").invalid("losses");

        for (String account : List.of("debtor", "losses")) {
            assertThat(api.get("/attempts?limit=2&account=" + account).each("data", "idempotencyKey"))
                    .containsExactly("second", "first");
        }
        api.assertVerified();
    }
}
