package io.tallyport.web.bank;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tallyport.domain.money.Asset;
import io.tallyport.files.bank.BankFormat;
import io.tallyport.files.bank.CheckedBankFile;
import io.tallyport.files.banktable.BankTable;
import io.tallyport.web.imports.ImportOptions;
import io.tallyport.web.imports.Mapping;
import java.io.IOException;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The options that an account keeps for each kind of file: a format, or a table's headers. Each set is stored as a query string. */
record RememberedOptions(Map<String, String> byKind) {

    /** These are about one upload, or are written out by field. */
    private static final Pattern NOT_KEPT =
            Pattern.compile("dryRun|unbalanced|remember|again|_.*|(column|value|only|account)\\b.*");

    /** What an upload was given, and under that what its file proved, so that a later one with only ambiguous dates is read too. */
    static String store(BankOptions options, Map<String, String> proven) {
        Map<String, List<String>> kept = new TreeMap<>();
        proven.forEach((name, value) -> kept.put(name, List.of(value)));
        kept.putAll(own(options));
        return kept.entrySet().stream()
                .flatMap(option -> option.getValue().stream()
                        .map(value ->
                                URLEncoder.encode(option.getKey(), UTF_8) + "=" + URLEncoder.encode(value, UTF_8)))
                .collect(Collectors.joining("&"));
    }

    private static Map<String, List<String>> own(BankOptions options) {
        Map<String, List<String>> own = new TreeMap<>(options.given());
        own.entrySet()
                .removeIf(option -> NOT_KEPT.matcher(option.getKey()).matches()
                        || String.join("", option.getValue()).isEmpty());
        Mapping mapping = options.file().mapping();
        mapping.columns().forEach((field, header) -> own.put("column." + field, List.of(header)));
        mapping.values().forEach((field, text) -> own.put("value." + field, List.of(text)));
        mapping.only().forEach((header, texts) -> own.put("only." + header, texts));
        return own;
    }

    /** Reads a file under these options and the given ones. An upload that is to be remembered starts afresh. */
    CheckedBankFile read(Path file, BankOptions given, Asset asset) throws IOException {
        return CheckedBankFile.of(
                file,
                given.forReading(null),
                (part, format) -> {
                    BankOptions all = given.remember() ? given : complete(given, part, format);
                    return all.forReading(all.equals(given) ? null : store(all, Map.of()));
                },
                asset);
    }

    BankOptions complete(BankOptions given, Path file, BankFormat format) throws IOException {
        if (format != BankFormat.TABLE) {
            return byKind.containsKey(format.code()) ? under(given, byKind.get(format.code()), null) : given;
        }
        // A table's headers can be read only in the right character set and sheet.
        Map<String, Map<String, Integer>> kindsByReading = new HashMap<>();
        for (Map.Entry<String, String> kept : byKind.entrySet()) {
            if (!kept.getKey().startsWith(BankTable.KIND)) {
                continue;
            }
            ImportOptions options = under(given, kept.getValue(), null).file();
            String reading = options.encoding() + " " + options.mapping().sheet();
            if (!kindsByReading.containsKey(reading)) {
                kindsByReading.put(reading, BankTable.kinds(file, options.forReading()));
            }
            Integer headerRow = kindsByReading.get(reading).get(kept.getKey());
            if (headerRow != null) {
                return under(given, kept.getValue(), headerRow);
            }
        }
        return given;
    }

    private static BankOptions under(BankOptions given, String stored, @Nullable Integer headerRow) {
        if (stored.isEmpty()) {
            return given;
        }
        Map<String, List<String>> all = new HashMap<>();
        Stream.of(stored.split("&"))
                .map(pair -> pair.split("=", 2))
                .forEach(pair -> all.computeIfAbsent(URLDecoder.decode(pair[0], UTF_8), first -> new ArrayList<>())
                        .add(URLDecoder.decode(pair[1], UTF_8)));
        if (headerRow != null) {
            all.replace("headerRow", List.of(headerRow.toString()));
        }
        all.putAll(own(given));
        all.putAll(Map.of(
                "dryRun",
                List.of(String.valueOf(given.file().dryRun())),
                "unbalanced",
                List.of(String.valueOf(given.unbalanced()))));
        return BankOptions.of(all.entrySet().stream()
                .collect(Collectors.toMap(
                        Map.Entry::getKey, option -> option.getValue().toArray(String[]::new))));
    }
}
