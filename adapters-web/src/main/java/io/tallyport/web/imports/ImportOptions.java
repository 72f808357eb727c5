package io.tallyport.web.imports;

import static java.util.Objects.requireNonNullElse;

import io.tallyport.domain.input.Rejection;
import io.tallyport.web.http.FromQuery;
import java.nio.charset.Charset;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What the caller says about a file. Null leaves it to the file to show.
 *
 * @param decimalMark {@code '.'} or {@code ','}
 */
@FromQuery({"dryRun", "decimal", "dateOrder", "zone", "encoding"})
public record ImportOptions(
        boolean dryRun,
        @Nullable Character decimalMark,
        @Nullable Boolean dayFirst,
        ZoneId zone,
        @Nullable Charset encoding) {
    public static final Map<String, String> PARAMETERS = Map.of(
            "dryRun", "true to check the file and post nothing",
            "decimal", "point or comma",
            "dateOrder", "dmy or mdy",
            "zone", "The time zone of dates without an offset; UTC by default",
            "encoding", "The character set of a file that is not Unicode or Windows-1252");

    /** An unknown parameter is rejected, since a mistyped dryRun would move money. */
    public static ImportOptions of(Map<String, String[]> parameters) {
        parameters.keySet().stream()
                .filter(name -> !PARAMETERS.containsKey(name) && !name.startsWith("_"))
                .findFirst()
                .ifPresent(name -> {
                    throw Rejection.invalid(
                            name,
                            "is not an option. The options are: "
                                    + String.join(", ", new TreeSet<>(PARAMETERS.keySet())));
                });
        if (parameters.containsKey("dryRun") && parameters.get("dryRun")[0].isEmpty()) {
            throw Rejection.invalid("dryRun", "must be true or false");
        }
        return new ImportOptions(
                Boolean.TRUE.equals(
                        option(parameters, "dryRun", "true or false", Map.of("true", true, "false", false)::get)),
                option(parameters, "decimal", "point or comma", Map.of("point", '.', "comma", ',')::get),
                option(parameters, "dateOrder", "dmy or mdy", Map.of("dmy", true, "mdy", false)::get),
                requireNonNullElse(
                        option(
                                parameters,
                                "zone",
                                "a time zone such as Europe/Berlin or +02:00",
                                text -> ZoneId.of(text.replace(' ', '+'))),
                        ZoneOffset.UTC),
                option(parameters, "encoding", "a character set such as windows-1250", Charset::forName));
    }

    private static <T> @Nullable T option(
            Map<String, String[]> parameters, String name, String expected, Function<String, @Nullable T> parser) {
        String[] values = parameters.get(name);
        if (values == null || values[0].isEmpty()) {
            return null;
        }
        try {
            return Optional.ofNullable(parser.apply(values[0])).orElseThrow(IllegalArgumentException::new);
        } catch (IllegalArgumentException | DateTimeException e) {
            throw Rejection.invalid(name, "must be " + expected);
        }
    }
}
