package io.tallyport.integration;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The project's pages, as text. */
final class Manual {
    static final Path ROOT = Path.of("..");

    private static final Pattern BLOCK = Pattern.compile("(?s)```(\\w*)\n(.*?)```");

    /** A block of code, and the language that it is marked with. */
    record Block(String language, String code) {}

    private Manual() {}

    /** Their paths from the project's folder. */
    static List<String> pages() throws IOException {
        try (Stream<Path> docs = Files.walk(ROOT.resolve("docs"))) {
            return Stream.concat(
                            Stream.of("README.md", "CONTRIBUTING.md"),
                            docs.map(file -> ROOT.relativize(file).toString().replace('\\', '/'))
                                    .filter(name -> name.endsWith(".md"))
                                    .sorted())
                    .toList();
        }
    }

    static List<Block> blocks(String page) {
        return BLOCK.matcher(text(ROOT.resolve(page)))
                .results()
                .map(block -> new Block(block.group(1), block.group(2)))
                .toList();
    }

    static String prose(Path page) {
        return BLOCK.matcher(text(page)).replaceAll("");
    }

    static String text(Path file) {
        try {
            return Files.readString(file);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
