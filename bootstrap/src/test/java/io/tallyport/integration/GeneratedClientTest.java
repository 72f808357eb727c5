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
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** OpenAPI Generator makes a Java client from the committed document, and a program uses it against each adapter. */
class GeneratedClientTest {
    @Test
    void aGeneratedClientDepositsTransfersIsRefusedAndPages(@TempDir Path folder) throws IOException {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        Programs.run(
                Map.of(),
                java,
                Jar.QUICK_START,
                "-jar",
                "target/dependency/openapi-generator-cli.jar",
                "generate",
                "-g",
                "java",
                "-i",
                OpenApiTest.COMMITTED.toString(),
                "-o",
                folder.toString(),
                "--library",
                "native",
                "--additional-properties",
                "useJakartaEe=true,openApiNullable=false,supportUrlQuery=false",
                "--global-property",
                "apis,models,supportingFiles,apiTests=false,modelTests=false,apiDocs=false,modelDocs=false");
        String classPath = folder + File.pathSeparator + Files.readString(Path.of("target/test.classpath"));
        try (Stream<Path> files = Files.walk(folder.resolve("src/main/java"))) {
            Stream<String> sources = Stream.concat(
                    files.map(Path::toString).filter(name -> name.endsWith(".java")),
                    Stream.of("src/test/resources/client/Wallet.java"));
            assertThat(ToolProvider.getSystemJavaCompiler()
                            .run(
                                    null,
                                    null,
                                    null,
                                    Stream.concat(
                                                    Stream.of(
                                                            "-nowarn",
                                                            "-proc:none",
                                                            "-cp",
                                                            classPath,
                                                            "-d",
                                                            folder.toString()),
                                                    sources)
                                            .toArray(String[]::new)))
                    .isZero();
        }
        for (Adapter adapter : Adapter.values()) {
            Api service = Node.shared(adapter).api();
            String ledger = "client-" + UUID.randomUUID();
            assertThat(Programs.run(
                                    Map.of(),
                                    java,
                                    Jar.QUICK_START,
                                    "-cp",
                                    classPath,
                                    "Wallet",
                                    service.base(),
                                    service.key(),
                                    ledger)
                            .lines())
                    .containsExactly(
                            "deposited 100.00",
                            "bob has 12.50",
                            "refused 422 insufficient_funds 87.50",
                            "page [-12.50]",
                            "page [100.00]");
        }
    }
}
