package io.tallyport.web.imports;

import static java.util.Objects.requireNonNullElse;

import io.tallyport.application.imports.Import;
import io.tallyport.application.imports.ImportFile;
import io.tallyport.domain.account.AccountId;
import io.tallyport.domain.account.OpenAccount;
import io.tallyport.domain.account.Terms;
import io.tallyport.domain.input.Json;
import io.tallyport.domain.input.Rejection;
import io.tallyport.domain.ledger.Command;
import io.tallyport.domain.ledger.IdempotencyKey;
import io.tallyport.domain.money.Amount;
import io.tallyport.domain.money.AssetCode;
import io.tallyport.domain.transfer.Memo;
import io.tallyport.domain.transfer.PostTransfer;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Turns the cells of a row into a command. */
record RowReader(Import.Kind kind, Conventions conventions) {
    private static final Set<String> YES = Set.of("true", "yes", "y", "1", "x");
    private static final Set<String> NO = Set.of("false", "no", "n", "0");

    /** A row as understood: {@code fields} are its values, spelled one way. */
    record Read(Cells cells, Command<?> command, @Nullable IdempotencyKey key, Map<String, Object> fields) {
        ImportFile.Row toRow() {
            return new ImportFile.Row(cells.row(), command, key, Json.canonical(fields));
        }
    }

    Read read(Cells cells) {
        return cells.checked(() -> kind == Import.Kind.TRANSFERS ? transfer(cells) : account(cells));
    }

    private Read transfer(Cells cells) {
        AccountId from = cells.required("from", AccountId::new);
        AccountId to = cells.required("to", AccountId::new);
        Amount amount = cells.required("amount", text -> new Amount(decimal(text)));
        IdempotencyKey key = cells.optional("key", IdempotencyKey::new);
        WrittenDate date = cells.optional("date", WrittenDate::of);
        Instant effectiveAt = null;
        Object written = null;
        if (date != null) {
            LocalDateTime local = date.local(conventions.dayFirst());
            effectiveAt = local.atZone(requireNonNullElse(date.offset(), conventions.zone()))
                    .toInstant();
            // Without the zone option, so that the same file sent with another zone is still the same file.
            written = date.offset() == null ? local : LocalDateTime.ofInstant(effectiveAt, ZoneOffset.UTC);
        }
        Memo memo = new Memo(cells.values().get("description"), cells.metadata(), effectiveAt);
        return new Read(
                cells,
                PostTransfer.of(from, to, amount, memo),
                key,
                Json.object(
                        "from",
                        from,
                        "to",
                        to,
                        "amount",
                        amount,
                        "key",
                        key,
                        "date",
                        written,
                        "description",
                        memo.description(),
                        "metadata",
                        memo.metadata().orNull()));
    }

    private Read account(Cells cells) {
        AccountId id = cells.required("id", AccountId::new);
        AssetCode asset = cells.required("asset", RowReader::asset);
        Terms terms = new Terms(
                cells.values().get("name"),
                requireNonNullElse(cells.optional("minBalance", this::decimal), BigDecimal.ZERO),
                cells.optional("maxBalance", this::decimal),
                Boolean.TRUE.equals(cells.optional("unlimitedOverdraft", RowReader::truth)),
                cells.metadata());
        return new Read(
                cells,
                new OpenAccount(id, asset, terms),
                null,
                Json.object(
                        "id",
                        id,
                        "asset",
                        asset,
                        "name",
                        terms.name(),
                        "minBalance",
                        terms.minBalance(),
                        "maxBalance",
                        terms.maxBalance(),
                        "unlimitedOverdraft",
                        terms.unlimitedOverdraft(),
                        "metadata",
                        terms.metadata().orNull()));
    }

    static AssetCode asset(String text) {
        return new AssetCode(text.startsWith(AssetCode.STOCK_PREFIX) ? text : text.toUpperCase(Locale.ROOT));
    }

    private BigDecimal decimal(String text) {
        return conventions.value(WrittenAmount.of(text));
    }

    private static boolean truth(String text) {
        String word = text.toLowerCase(Locale.ROOT);
        if (!YES.contains(word) && !NO.contains(word)) {
            throw Rejection.invalid("value", "must be true or false");
        }
        return YES.contains(word);
    }
}
