package io.tallyport.files.imports;

import static java.util.Objects.requireNonNullElse;

import io.tallyport.application.imports.ImportFile;
import io.tallyport.domain.account.AccountId;
import io.tallyport.domain.account.OpenAccount;
import io.tallyport.domain.account.Terms;
import io.tallyport.domain.input.Json;
import io.tallyport.domain.input.Metadata;
import io.tallyport.domain.input.Rejection;
import io.tallyport.domain.money.AssetCode;
import io.tallyport.files.columns.Cells;
import io.tallyport.files.columns.Conventions;
import io.tallyport.files.value.WrittenAmount;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Turns a line into an account. */
record AccountReader(Conventions conventions) {
    private static final Set<String> YES = Set.of("true", "yes", "y", "1", "x");
    private static final Set<String> NO = Set.of("false", "no", "n", "0");

    /** Null if the line has a fault. */
    @Nullable
    ParsedRow read(Cells cells) {
        AccountId id = cells.required("id", AccountId::new);
        AssetCode asset = cells.required(
                "asset",
                text -> new AssetCode(text.startsWith(AssetCode.STOCK_PREFIX) ? text : text.toUpperCase(Locale.ROOT)));
        String name = cells.optional("name", text -> text);
        List<ParsedRow.Figure> figures = new ArrayList<>();
        BigDecimal floor = limit(cells, "minBalance", figures);
        BigDecimal ceiling = limit(cells, "maxBalance", figures);
        boolean unlimited = Boolean.TRUE.equals(cells.optional("unlimitedOverdraft", AccountReader::truth));
        Metadata metadata = cells.metadata();
        Terms terms = cells.checked(
                () -> new Terms(name, requireNonNullElse(floor, BigDecimal.ZERO), ceiling, unlimited, metadata));
        OpenAccount command = id == null || asset == null || terms == null
                ? null
                : cells.checked(() -> new OpenAccount(id, asset, terms));
        if (command == null || cells.isFaulty()) {
            return null;
        }
        Map<String, Object> fields = Json.object(
                "id",
                id,
                "asset",
                asset,
                "name",
                name,
                "minBalance",
                command.terms().minBalance(),
                "maxBalance",
                command.terms().maxBalance(),
                "unlimitedOverdraft",
                unlimited,
                "metadata",
                metadata.orNull());
        return new ParsedRow(
                cells.row,
                command,
                fields,
                figures,
                null,
                null,
                ImportFile.Mode.PLAIN,
                Collections.emptySortedMap(),
                cells.footprint());
    }

    private @Nullable BigDecimal limit(Cells cells, String field, List<ParsedRow.Figure> figures) {
        WrittenAmount written = cells.amount(field);
        return written == null
                ? null
                : cells.optional(field, text -> {
                    figures.add(new ParsedRow.Figure(cells.row, field, text, written, List.of(), List.of()));
                    return conventions.value(written);
                });
    }

    private static boolean truth(String text) {
        String word = text.toLowerCase(Locale.ROOT);
        if (!YES.contains(word) && !NO.contains(word)) {
            throw Rejection.invalid("value", "must be true or false");
        }
        return YES.contains(word);
    }
}
