package io.tallyport.web.imports;

import io.tallyport.application.imports.Import;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The columns of a kind of file.
 *
 * @param spellings for each header, in lower case without spaces or punctuation, its column
 */
record Layout(List<String> required, List<String> optional, Map<String, String> spellings) {
    static final String METADATA = "metadata.";
    static final Layout TRANSFERS = of(
            List.of("from", "to", "amount"),
            List.of("key", "date", "description", "asset"),
            Map.of(
                    "fromaccount",
                    "from",
                    "toaccount",
                    "to",
                    "idempotencykey",
                    "key",
                    "effectiveat",
                    "date",
                    "effectivedate",
                    "date",
                    "memo",
                    "description",
                    "currency",
                    "asset"));
    static final Layout ACCOUNTS = of(
            List.of("id", "asset"),
            List.of("name", "minBalance", "maxBalance", "unlimitedOverdraft"),
            Map.of("account", "id", "accountid", "id", "currency", "asset", "accountname", "name"));

    static Layout of(Import.Kind kind) {
        return kind == Import.Kind.TRANSFERS ? TRANSFERS : ACCOUNTS;
    }

    private static Layout of(List<String> required, List<String> optional, Map<String, String> aliases) {
        Map<String, String> spellings = new HashMap<>(aliases);
        Stream.concat(required.stream(), optional.stream())
                .forEach(column -> spellings.put(column.toLowerCase(Locale.ROOT), column));
        return new Layout(required, optional, spellings);
    }

    /** The column that a header names, if any. */
    @Nullable
    String column(String header) {
        if (header.regionMatches(true, 0, METADATA, 0, METADATA.length()) && header.length() > METADATA.length()) {
            return METADATA + header.substring(METADATA.length());
        }
        return spellings.get(header.toLowerCase(Locale.ROOT).replaceAll("[^\\p{L}\\p{N}]", ""));
    }
}
