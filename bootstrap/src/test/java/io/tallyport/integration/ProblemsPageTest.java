package io.tallyport.integration;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.tallyport.web.openapi.ProblemCode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** The page is made from the codes themselves. Rewrite it with {@code -Dtallyport.test.update=true}. */
class ProblemsPageTest {
    private static final Path PAGE = Path.of("../docs/reference/problems.md");
    private static final String MARK = "<!-- The rest is generated from the codes, by ProblemsPageTest. -->\n";

    @Test
    void thePageSaysWhatTheCodesSay() throws IOException {
        String page = Files.readString(PAGE);
        String made = ProblemCode.all().stream()
                .map(code -> "\n### `" + code.code() + "`\n\nStatus " + code.status() + ". "
                        + String.join("\n- ", code.describe()).replaceFirst("\n", "\n\n") + "\n")
                .collect(Collectors.joining("", page.substring(0, page.indexOf(MARK)) + MARK, ""));
        if (Boolean.getBoolean("tallyport.test.update")) {
            Files.writeString(PAGE, made);
        }

        assertThat(PAGE).content(UTF_8).isEqualTo(made);
    }
}
