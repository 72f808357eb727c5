package io.tallyport.web.bank;

import static java.util.Objects.requireNonNullElse;

import io.tallyport.domain.Internal;
import io.tallyport.domain.input.Rejection;
import io.tallyport.files.bank.BankFileOptions;
import io.tallyport.web.http.FromQuery;
import io.tallyport.web.imports.ImportOptions;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the caller says about a bank file: the options of an import, and a few more. */
@Internal
@FromQuery({
    "dryRun",
    "bankAccount",
    "unbalanced",
    "decimal",
    "dateOrder",
    "zone",
    "encoding",
    "sheet",
    "headerRow",
    "negative",
    "column",
    "column.KEY",
    "value",
    "value.KEY",
    "only",
    "only.KEY",
    "debitMark",
    "remember"
})
public record BankOptions(
        ImportOptions file,
        @Nullable String bankAccount,
        boolean unbalanced,
        List<String> debitMarks,
        boolean remember,
        Map<String, List<String>> given) {
    /** In the order of the OpenAPI document, where generated clients take them by position: add new ones last. */
    public static final Map<String, String> PARAMETERS = describe();

    private static Map<String, String> describe() {
        Map<String, String> parameters = new LinkedHashMap<>();
        parameters.put("dryRun", "true to see the file as understood, and store nothing");
        parameters.put("bankAccount", "Which account of a file that has several");
        parameters.put(
                "unbalanced",
                "true to take a statement whose opening balance and lines do not give its closing balance");
        ImportOptions.PARAMETERS.forEach(parameters::putIfAbsent);
        parameters.keySet().removeAll(List.of("account", "again"));
        parameters.put("zone", "The time zone in which the bank's days start; UTC by default");
        parameters.put(
                "negative", "swap if a table's amounts are positive for money out; absolute to ignore their signs");
        parameters.put(
                "debitMark",
                "The marks of a table's column of directions that mean money out, with commas between. Its other marks mean money in.");
        parameters.put(
                "remember",
                "true to keep this upload's options for the account's later files of the same format or headers");
        return Collections.unmodifiableMap(parameters);
    }

    public static BankOptions of(Map<String, String[]> given) {
        Map<String, String[]> rest = new HashMap<>(given);
        String bankAccount = requireNonNullElse(rest.remove("bankAccount"), new String[] {""})[0];
        boolean unbalanced = flag(rest, "unbalanced");
        boolean remember = flag(rest, "remember");
        List<String> debitMarks = Stream.of(requireNonNullElse(rest.remove("debitMark"), new String[0]))
                .flatMap(marks -> Stream.of(marks.split(",")))
                .map(String::strip)
                .filter(mark -> !mark.isEmpty())
                .toList();
        // The answer calls a line's description its text.
        Optional.ofNullable(rest.remove("column.text")).ifPresent(header -> rest.put("column.description", header));
        Map<String, List<String>> all = new TreeMap<>();
        given.forEach((name, values) -> all.put(name, List.of(values)));
        return new BankOptions(
                ImportOptions.of(rest),
                bankAccount.isBlank() ? null : bankAccount,
                unbalanced,
                debitMarks,
                remember,
                all);
    }

    private static boolean flag(Map<String, String[]> parameters, String name) {
        String value = requireNonNullElse(parameters.remove(name), new String[] {"false"})[0];
        if (!value.matches("true|false")) {
            throw Rejection.invalid(name, "must be true or false");
        }
        return value.equals("true");
    }

    /** {@code remembered} is all of them as a query string, if some came from an earlier upload. */
    public BankFileOptions forReading(@Nullable String remembered) {
        return new BankFileOptions(file.forReading(), bankAccount, unbalanced, debitMarks, remembered);
    }
}
