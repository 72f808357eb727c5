package io.tallyport.web.bank;

import static java.util.Objects.requireNonNullElse;

import io.tallyport.domain.Internal;
import io.tallyport.domain.input.Rejection;
import io.tallyport.web.http.FromQuery;
import io.tallyport.web.imports.ImportOptions;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the caller says about a bank file: the options of an import, and two more. */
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
    "only.KEY"
})
public record BankOptions(ImportOptions file, @Nullable String bankAccount, boolean unbalanced) {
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
        return Collections.unmodifiableMap(parameters);
    }

    public static BankOptions of(Map<String, String[]> given) {
        Map<String, String[]> rest = new HashMap<>(given);
        String bankAccount = requireNonNullElse(rest.remove("bankAccount"), new String[] {""})[0];
        String unbalanced = requireNonNullElse(rest.remove("unbalanced"), new String[] {"false"})[0];
        if (!unbalanced.matches("true|false")) {
            throw Rejection.invalid("unbalanced", "must be true or false");
        }
        // The answer calls a line's description its text.
        Optional.ofNullable(rest.remove("column.text")).ifPresent(header -> rest.put("column.description", header));
        return new BankOptions(
                ImportOptions.of(rest), bankAccount.isBlank() ? null : bankAccount, unbalanced.equals("true"));
    }

    /** An account is known by its letters and digits, whole or by any part between slashes. */
    boolean wants(String account) {
        return bankAccount == null
                || Stream.concat(Stream.of(account), Stream.of(account.split("/")))
                        .anyMatch(part -> plain(part).equals(plain(bankAccount)));
    }

    static String plain(String account) {
        return account.replaceAll("[^\\p{L}\\p{N}]", "").toUpperCase(Locale.ROOT);
    }
}
