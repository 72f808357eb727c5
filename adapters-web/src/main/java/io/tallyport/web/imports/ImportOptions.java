package io.tallyport.web.imports;

import static java.util.Objects.requireNonNullElse;

import io.tallyport.domain.Internal;
import io.tallyport.domain.input.Coded;
import io.tallyport.domain.input.Rejection;
import io.tallyport.files.table.ReadOptions;
import io.tallyport.web.http.FromQuery;
import io.tallyport.web.http.RequestArguments;
import io.tallyport.web.http.Scalars;
import java.nio.charset.Charset;
import java.time.ZoneId;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What the caller says about a file. Null leaves it to the file to show.
 *
 * @param decimalMark {@code '.'} or {@code ','}
 * @param yearFirst whether a date with a two-digit year starts with it
 * @param again whether to post a file that was imported before under other options
 */
@FromQuery({
    "dryRun",
    "decimal",
    "dateOrder",
    "zone",
    "encoding",
    "again",
    "sheet",
    "headerRow",
    "negative",
    "column",
    "column.KEY",
    "value",
    "value.KEY",
    "only",
    "only.KEY",
    "account",
    "account.KEY"
})
public record ImportOptions(
        boolean dryRun,
        @Nullable Character decimalMark,
        @Nullable Boolean dayFirst,
        ZoneId zone,
        @Nullable Charset encoding,
        boolean yearFirst,
        boolean again,
        Mapping mapping) {

    /** In the order of the OpenAPI document, where generated clients take them by position: add new ones last. */
    public static final Map<String, String> PARAMETERS = describe(
            "dateOrder", "dmy, mdy or ymd",
            "decimal", "point or comma",
            "dryRun", "true to check the file and post nothing",
            "encoding", "The character set of a file that is not Unicode or Windows-1252",
            "zone", "The time zone of dates without an offset; UTC by default",
            "column",
                    "FIELD=HEADER reads a field from a column of any name. By hand, column.FIELD=HEADER says the same.",
            "value", "FIELD=TEXT gives a field that the file lacks",
            "only", "HEADER=TEXT skips the rows that differ. Repeat a header to keep several texts.",
            "account", "NAME=ID says which account a name in the file stands for",
            "negative", "What an amount below zero means: refuse, swap (from and to) or absolute",
            "headerRow", "The row of the header, or 0 if there is none",
            "sheet", "The sheet of a workbook; the first by default",
            "again", "true to post a file that was imported before under other options");

    public ImportOptions(
            boolean dryRun,
            @Nullable Character decimalMark,
            @Nullable Boolean dayFirst,
            ZoneId zone,
            @Nullable Charset encoding) {
        this(dryRun, decimalMark, dayFirst, zone, encoding, false, false, Mapping.NONE);
    }

    @Internal
    public ReadOptions forReading() {
        return new ReadOptions(dryRun, decimalMark, dayFirst, zone, encoding, yearFirst, mapping.forReading());
    }

    private static Map<String, String> describe(String... namesAndMeanings) {
        Map<String, String> parameters = new LinkedHashMap<>();
        for (int i = 0; i < namesAndMeanings.length; i += 2) {
            parameters.put(namesAndMeanings[i], namesAndMeanings[i + 1]);
        }
        return Collections.unmodifiableMap(parameters);
    }

    /** An unknown parameter is rejected, since a mistyped dryRun would move money. */
    public static ImportOptions of(Map<String, String[]> parameters) {
        parameters.keySet().stream()
                .filter(name -> !PARAMETERS.containsKey(name.split("[.\\[]", 2)[0]) && !name.startsWith("_"))
                .findFirst()
                .ifPresent(name -> {
                    throw Rejection.invalid(
                            name,
                            "is not an option. The options are: "
                                    + String.join(", ", new TreeSet<>(PARAMETERS.keySet())));
                });
        String order =
                option(parameters, "dateOrder", "dmy, mdy or ymd", text -> text.matches("dmy|mdy|ymd") ? text : null);
        return new ImportOptions(
                flag(parameters, "dryRun"),
                option(parameters, "decimal", "point or comma", Map.of("point", '.', "comma", ',')::get),
                (order == null || order.equals("ymd")) ? null : order.equals("dmy"),
                Scalars.zone(option(parameters, "zone", "a time zone", text -> text)),
                option(parameters, "encoding", "a character set such as windows-1250", Charset::forName),
                "ymd".equals(order),
                flag(parameters, "again"),
                new Mapping(
                        RequestArguments.pairs(parameters, "column"),
                        RequestArguments.pairs(parameters, "value"),
                        RequestArguments.repeatedPairs(parameters, "only"),
                        RequestArguments.pairs(parameters, "account"),
                        requireNonNullElse(
                                option(
                                        parameters,
                                        "negative",
                                        "",
                                        text -> Coded.parse(Mapping.Negative.class, "negative", text)),
                                Mapping.Negative.REFUSE),
                        option(
                                parameters,
                                "headerRow",
                                "a row's number, or 0",
                                text -> text.matches("[0-9]{1,7}") ? Integer.valueOf(text) : null),
                        option(parameters, "sheet", "a sheet's name", text -> text)));
    }

    private static boolean flag(Map<String, String[]> parameters, String name) {
        if (parameters.containsKey(name) && !parameters.get(name)[0].matches("true|false")) {
            throw Rejection.invalid(name, "must be true or false");
        }
        return parameters.containsKey(name) && parameters.get(name)[0].equals("true");
    }

    private static <T> @Nullable T option(
            Map<String, String[]> parameters, String name, String expected, Function<String, @Nullable T> parser) {
        String[] values = parameters.get(name);
        if (values == null || values[0].isEmpty()) {
            return null;
        }
        try {
            return Optional.ofNullable(parser.apply(values[0])).orElseThrow(IllegalArgumentException::new);
        } catch (IllegalArgumentException e) {
            throw Rejection.invalid(name, "must be " + expected);
        }
    }
}
