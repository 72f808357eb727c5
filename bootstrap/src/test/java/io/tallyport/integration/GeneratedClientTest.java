package io.tallyport.integration;

import static org.assertj.core.api.Assertions.assertThat;

import io.tallyport.support.Adapter;
import io.tallyport.support.Api;
import io.tallyport.support.Jar;
import io.tallyport.support.Node;
import io.tallyport.support.Programs;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** OpenAPI Generator makes clients from the committed document, and the same program uses each against each adapter. */
@Tag("slow")
class GeneratedClientTest {
    private static final String JAVA =
            Path.of(System.getProperty("java.home"), "bin", "java").toString();
    private static final Path PROGRAMS = Path.of("src/test/resources/client");

    @Test
    void theDocumentValidatesWithNoWarning() {
        assertThat(generator("validate", "--recommend")).contains("No validation issues detected");
    }

    @Test
    void aJavaClientWorks(@TempDir Path folder) throws IOException {
        generator(
                "generate",
                "-g",
                "java",
                "-o",
                folder.toString(),
                "--library",
                "native",
                "--additional-properties",
                "useJakartaEe=true,openApiNullable=false,supportUrlQuery=false",
                "--global-property",
                "apis,models,supportingFiles,apiTests=false,modelTests=false,apiDocs=false,modelDocs=false");
        String classPath = folder + File.pathSeparator + Files.readString(Path.of("target/test.classpath"));
        List<String> arguments = new ArrayList<>(List.of(
                "-nowarn",
                "-proc:none",
                "-cp",
                classPath,
                "-d",
                folder.toString(),
                PROGRAMS.resolve("Wallet.java").toString()));
        try (Stream<Path> files = Files.walk(folder.resolve("src/main/java"))) {
            files.map(Path::toString).filter(name -> name.endsWith(".java")).forEach(arguments::add);
        }
        assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, arguments.toArray(String[]::new)))
                .isZero();

        assertWorks(JAVA, Jar.QUICK_START, "-cp", classPath, "Wallet");
    }

    @Test
    void aTypeScriptClientWorks(@TempDir Path folder) throws IOException {
        String node = Programs.require("node");
        generator("generate", "-g", "typescript-fetch", "-o", folder.toString());
        Path program = Files.copy(PROGRAMS.resolve("wallet.ts"), folder.resolve("wallet.ts"));
        try (Stream<Path> files = Files.walk(Path.of("target/dependency"))) {
            Path compiler = files.filter(file -> file.endsWith("lib/tsc.js"))
                    .findFirst()
                    .orElseThrow();
            Programs.run(
                    Map.of(),
                    node,
                    compiler.toString(),
                    "--strict",
                    "--target",
                    "es2022",
                    "--module",
                    "commonjs",
                    program.toString());
        }

        assertWorks(node, folder.resolve("wallet.js").toString());
    }

    private static String generator(String... arguments) {
        return run(
                List.of(JAVA, Jar.QUICK_START, "-jar", "target/dependency/openapi-generator-cli.jar"),
                List.of(arguments),
                List.of("-i", OpenApiTest.COMMITTED.toString()));
    }

    private static void assertWorks(String... program) {
        for (Adapter adapter : Adapter.values()) {
            Api service = Node.shared(adapter).api();
            assertThat(run(List.of(program), List.of(service.base(), service.key(), "client-" + UUID.randomUUID()))
                            .lines())
                    .containsExactly(
                            "deposited 100.00",
                            "bob has 12.50",
                            "refused 422 insufficient_funds 87.50",
                            "would leave 86.50",
                            "would be insufficient_funds",
                            "would hold 5.00",
                            "reads of_a_later_release",
                            "page [-12.50]",
                            "page [100.00]",
                            "found 1",
                            "would post 2.50",
                            "imported 1");
        }
    }

    @SafeVarargs
    private static String run(List<String>... words) {
        return Programs.run(Map.of(), Arrays.stream(words).flatMap(List::stream).toArray(String[]::new));
    }
}
