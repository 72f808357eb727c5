package io.tallyport.files.imports;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.tallyport.application.imports.ImportFile;
import io.tallyport.domain.Internal;
import io.tallyport.domain.account.AccountId;
import io.tallyport.domain.input.Json;
import io.tallyport.domain.ledger.Command;
import io.tallyport.domain.ledger.IdempotencyKey;
import io.tallyport.domain.transfer.PostTransfer;
import io.tallyport.files.value.WrittenAmount;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * An account or a transfer as a file says it. A transfer may take several lines.
 *
 * @param row of its first line
 * @param fields its values, spelled one way. Keyless rows are known by these, so their form is stored data.
 * @param figures its amounts as they were written, to be checked against their accounts
 * @param rowKey what it is known by, if its file says
 * @param legs for a transfer, what to keep of each leg if it is refused, under a row number of its own
 */
@Internal
public record ParsedRow(
        long row,
        Command<?> command,
        Map<String, Object> fields,
        List<Figure> figures,
        @Nullable IdempotencyKey rowKey,
        @Nullable IdempotencyKey ownKey,
        ImportFile.Mode mode,
        SortedMap<Long, Map<String, Object>> legs,
        long footprint) {

    /**
     * One amount in the file.
     *
     * @param stated the currencies that its line's asset cell and the options name
     * @param accounts those that it is paid from or to; empty for a limit of an account
     */
    record Figure(
            long row, String field, String text, WrittenAmount amount, List<String> stated, List<AccountId> accounts) {}

    /** {@code keyless} is the key for a transfer that its file does not name. */
    ImportFile.Row toRow(IdempotencyKey keyless, ImportFile.Mode keylessMode) {
        if (!(command instanceof PostTransfer transfer)) {
            return new ImportFile.Row(row, command, null, Json.canonical(fields));
        }
        IdempotencyKey key = requireNonNullElse(rowKey, keyless);
        Map<Long, String> further = new TreeMap<>();
        legs.tailMap(row + 1)
                .forEach((number, leg) -> further.put(
                        number, Json.canonical(with(leg, "rowKey", key, "firstRow", row, "legs", legs.size()))));
        Map<String, Object> first = with(
                requireNonNull(legs.get(row)),
                "rowKey",
                key,
                "legs",
                legs.size() > 1 ? legs.size() : null,
                "effectiveAt",
                transfer.memo().effectiveAt());
        fields.forEach((name, value) -> first.putIfAbsent(name, value));
        return new ImportFile.Row(
                row,
                command,
                key,
                Json.canonical(first),
                mode == ImportFile.Mode.PLAIN || keylessMode == ImportFile.Mode.POSTED ? keylessMode : mode,
                mode == ImportFile.Mode.RETRY && !key.equals(ownKey) ? ownKey : null,
                further);
    }

    private static Map<String, Object> with(Map<String, Object> leg, @Nullable Object... namesAndValues) {
        Map<String, Object> content = Json.object(namesAndValues);
        content.putAll(leg);
        return content;
    }
}
