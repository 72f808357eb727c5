package io.tallyport.integration;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ManualTest {
    private static final Pattern LINK = Pattern.compile("]\\((?!https?:)([^)#\\s]*)(?:#([^)\\s]*))?\\)");
    private static final Pattern HEADING = Pattern.compile("(?m)^#+ (.*)");

    @Test
    void everyLinkLeadsToAFileAndEveryAnchorToAHeading() throws IOException {
        List<String> broken = new ArrayList<>();
        int links = 0;
        for (String page : Manual.pages()) {
            Path from = Manual.ROOT.resolve(page);
            for (MatchResult link : LINK.matcher(Manual.prose(from)).results().toList()) {
                Path to = link.group(1).isEmpty() ? from : from.resolveSibling(link.group(1));
                links++;
                if (!Files.exists(to) || (link.group(2) != null && !anchors(to).contains(link.group(2)))) {
                    broken.add(page + " " + link.group());
                }
            }
        }

        assertThat(links).isGreaterThan(200);
        assertThat(broken).isEmpty();
    }

    /** As GitHub makes them. */
    private static List<String> anchors(Path page) {
        return HEADING.matcher(Manual.prose(page))
                .results()
                .map(heading -> heading.group(1)
                        .toLowerCase(Locale.ROOT)
                        .replaceAll("[^\\p{L}\\p{N} _-]", "")
                        .replace(' ', '-'))
                .toList();
    }

    @Test
    void theIndexHasEveryPage() throws IOException {
        assertThat(Manual.text(Manual.ROOT.resolve("docs/README.md")))
                .contains(Manual.pages().stream()
                        .filter(page -> page.matches("docs/.*/.*"))
                        .map(page -> "(" + page.substring("docs/".length()) + ")")
                        .toList());
    }

    /** DocumentedCommandsTest runs the shell's blocks. The book shop is built and tested by {@code .ci/hosts}. */
    @Test
    void everyOtherBlockOfTheTutorialAndTheGuidesIsTheBookShopsOwnCode() throws IOException {
        String shop;
        try (Stream<Path> files = Files.walk(Manual.ROOT.resolve("docs/bookshop"))) {
            shop = files.filter(file -> file.toString().matches(".*(pom\\.xml|\\.java)"))
                    .map(Manual::text)
                    .collect(Collectors.joining())
                    .replace("${adapter}", "mybatis");
        }

        assertThat(Manual.pages().stream()
                        .filter(page -> page.matches("docs/(start/tutorial|guides/).*"))
                        .flatMap(page -> Manual.blocks(page).stream())
                        .filter(block -> !block.language().equals("sh")))
                .isNotEmpty()
                .allSatisfy(block -> assertThat(shop).containsIgnoringWhitespaces(block.code()));
    }
}
