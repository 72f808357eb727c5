package io.tallyport.files.imports;

import static java.util.Objects.requireNonNullElse;

import io.tallyport.application.imports.ImportFile;
import io.tallyport.application.imports.RowKeys;
import io.tallyport.application.memory.Footprint;
import io.tallyport.domain.account.AccountId;
import io.tallyport.domain.imports.JournalEntry;
import io.tallyport.domain.input.Json;
import io.tallyport.domain.input.Metadata;
import io.tallyport.domain.input.Rejection;
import io.tallyport.domain.input.Text;
import io.tallyport.domain.input.Times;
import io.tallyport.domain.ledger.IdempotencyKey;
import io.tallyport.domain.money.Amount;
import io.tallyport.domain.transfer.Instruction;
import io.tallyport.domain.transfer.Memo;
import io.tallyport.domain.transfer.PostTransfer;
import io.tallyport.domain.transfer.Transfer;
import io.tallyport.files.columns.Cells;
import io.tallyport.files.columns.CheckCell;
import io.tallyport.files.columns.Columns;
import io.tallyport.files.columns.Conventions;
import io.tallyport.files.columns.RetryCell;
import io.tallyport.files.input.Remarks;
import io.tallyport.files.table.ColumnMapping;
import io.tallyport.files.value.WrittenAmount;
import io.tallyport.files.value.WrittenDate;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One transfer, gathered from the lines that say it. */
final class TransferLines {
    private static final int MAX_CURRENCIES = 8;

    private final Columns columns;
    private final Conventions conventions;
    private final Remarks remarks;
    private final long faultsBefore;
    private final List<Long> rows = new ArrayList<>(1);
    private final List<ParsedRow.Figure> figures = new ArrayList<>(1);
    private final List<JournalEntry.Leg> legs = new ArrayList<>(1);
    private final JournalEntry journal = new JournalEntry();
    private Memo memo = Memo.NONE;
    private @Nullable LocalDateTime writtenDate;
    private @Nullable IdempotencyKey ownKey;
    private @Nullable IdempotencyKey givenKey;
    private int expectedLegs;
    private long footprint;

    TransferLines(Columns columns, Conventions conventions, Remarks remarks) {
        this.columns = columns;
        this.conventions = conventions;
        this.remarks = remarks;
        this.faultsBefore = remarks.faultCount();
    }

    /** {@code sums} gets each amount with its sign, by field. */
    void add(Cells cells, long number, BiConsumer<String, BigDecimal> sums) {
        if (rows.size() >= Transfer.MAX_LEGS) {
            if (remarks.faultCount() == faultsBefore) {
                remarks.fault(
                        cells.row,
                        null,
                        null,
                        "the transfer that starts in row " + rows.get(0) + " has more than 1,000 lines");
            }
            return;
        }
        if (columns.form != Columns.Form.ORDINARY) {
            expectedLegs = Math.max(expectedLegs, CheckCell.restore(cells, columns.header.separator() == ','));
            givenKey = identify(cells);
        }
        footprint += rows.isEmpty() ? cells.footprint() : Footprint.LEG;
        rows.add(number);
        if (columns.isJournal()) {
            addSide(cells, sums);
        } else {
            addLeg(cells, sums);
        }
        addMemo(cells);
    }

    private @Nullable IdempotencyKey identify(Cells cells) {
        if (columns.form == Columns.Form.REFUSED_ROWS) {
            if (cells.text("retry") == null) {
                remarks.warn(
                        "retry",
                        () -> "Row " + cells.row
                                + " has no retry cell, so it is a new row. Retrying its import as well would post it twice.");
            }
            return cells.optional("retry", text -> RetryCell.parse(text).rowKey());
        }
        Instant recordedAt = cells.required("recordedAt", text -> {
            WrittenDate time = WrittenDate.of(text);
            if (time.offset() == null) {
                throw Rejection.invalid("recordedAt", "is not as Tallyport wrote it. Export the ledger again");
            }
            return time.local(null).toInstant(time.offset());
        });
        return recordedAt == null ? null : cells.required("transfer", id -> RowKeys.ofExported(id, recordedAt));
    }

    private void addLeg(Cells cells, BiConsumer<String, BigDecimal> sums) {
        AccountId from = account(cells, "from");
        AccountId to = account(cells, "to");
        cells.required("amount", text -> text);
        BigDecimal signed = figure(
                cells, "amount", Stream.of(from, to).filter(Objects::nonNull).toList(), sums);
        ColumnMapping.Negative negative = columns.mapping.negative();
        if (signed != null && signed.signum() < 0 && negative == ColumnMapping.Negative.REFUSE) {
            cells.fault(
                    "amount",
                    "must be above zero. Set negative=swap if such a row goes the other way, or negative=absolute if from and to already say so");
        }
        Amount amount = signed == null ? null : cells.checked(() -> new Amount(signed.abs()));
        if (from != null && to != null && signed != null && amount != null) {
            boolean swap = signed.signum() < 0 && negative == ColumnMapping.Negative.SWAP;
            Instruction.Move move =
                    cells.checked(() -> new Instruction.Move(swap ? to : from, swap ? from : to, amount));
            if (move != null) {
                legs.add(new JournalEntry.Leg(move, currencies(figures.get(figures.size() - 1))));
            }
        }
    }

    /** A journal with one column of amounts has its debits above zero. */
    private void addSide(Cells cells, BiConsumer<String, BigDecimal> sums) {
        AccountId account = account(cells, "account");
        List<String> fields = columns.has("amount") ? List.of("amount") : List.of("debit", "credit");
        if (fields.stream().allMatch(field -> cells.text(field) == null)) {
            cells.fault(
                    fields.get(0),
                    fields.size() == 1 ? "must not be empty" : "must not be empty unless there is a credit");
        }
        for (String field : fields) {
            BigDecimal value = "-".equals(cells.text(field))
                    ? null
                    : figure(cells, field, Stream.ofNullable(account).toList(), sums);
            if (account != null && value != null && value.signum() != 0) {
                ParsedRow.Figure figure = figures.get(figures.size() - 1);
                journal.add(
                        columns.has("asset")
                                ? String.join(" ", figure.stated())
                                : figure.amount().currency(),
                        account,
                        field.equals("credit") ? value.negate() : value,
                        currencies(figure));
            }
        }
    }

    private @Nullable AccountId account(Cells cells, String field) {
        return cells.required(field, text -> {
            try {
                return new AccountId(columns.mapping.accounts().getOrDefault(text, text));
            } catch (Rejection invalid) {
                throw Rejection.invalid(
                        field,
                        "is no account id, which " + invalid.problem()
                                + ". The option account.NAME=ID says which account a name stands for");
            }
        });
    }

    private @Nullable BigDecimal figure(
            Cells cells, String field, List<AccountId> accounts, BiConsumer<String, BigDecimal> sums) {
        WrittenAmount written = cells.amount(field);
        return written == null
                ? null
                : cells.optional(field, text -> {
                    BigDecimal value = Amount.bounded(field, conventions.value(written));
                    List<String> stated = new ArrayList<>(1);
                    for (String named : Arrays.asList(
                            cells.optional("asset", same -> same),
                            columns.mapping.values().get("asset"))) {
                        if (named != null && !named.isBlank()) {
                            Text.check("asset", named, Text.MAX_NAME);
                            stated.addAll(List.of(
                                    named.strip().replace("CURRENCY::", "").split(" +", MAX_CURRENCIES)));
                        }
                    }
                    figures.add(new ParsedRow.Figure(cells.row, field, text, written, stated, accounts));
                    sums.accept(field, value);
                    return value;
                });
    }

    /** All that the file says of an amount's currency. It stays with a refused row, whose accounts may not exist yet. */
    private List<String> currencies(ParsedRow.Figure figure) {
        List<String> all = new ArrayList<>(figure.stated());
        all.add(figure.amount().currency());
        all.addAll(columns.currencies(figure.field()));
        return all.stream().filter(mark -> !mark.isEmpty()).distinct().toList();
    }

    /** Any line of a transfer may carry its key, date, description and metadata. */
    private void addMemo(Cells cells) {
        IdempotencyKey key = cells.optional("key", IdempotencyKey::new);
        ownKey = agreed(cells, "key", ownKey, key);
        Instant effectiveAt = agreed(cells, "date", memo.effectiveAt(), cells.optional("date", text -> {
            WrittenDate date = WrittenDate.of(text);
            LocalDateTime local = conventions.local(date, cells.row, remarks);
            Instant instant = local.atZone(requireNonNullElse(date.offset(), conventions.zone()))
                    .toInstant();
            // Without the zone option, so that the same file sent with another zone is still the same file.
            writtenDate = date.offset() == null ? local : LocalDateTime.ofInstant(instant, ZoneOffset.UTC);
            return Times.checked("date", instant);
        }));
        String description = cells.optional("description", text -> text);
        Metadata metadata = cells.metadata();
        if ((memo.description() != null && description != null && !description.equals(memo.description()))
                || (memo.metadata().bytes() > 0 && metadata.bytes() > 0 && !metadata.equals(memo.metadata()))) {
            remarks.warn(
                    "memo",
                    () -> "Row " + cells.row
                            + ": a transfer has one description and one set of metadata, so it keeps those of its earlier line.");
        }
        memo = requireNonNullElse(
                cells.checked(() -> new Memo(
                        memo.description() == null ? description : memo.description(),
                        memo.metadata().bytes() > 0 ? memo.metadata() : metadata,
                        effectiveAt)),
                memo);
    }

    private <T> @Nullable T agreed(Cells cells, String field, @Nullable T earlier, @Nullable T given) {
        if (earlier != null && given != null && !earlier.equals(given)) {
            cells.fault(field, "differs from the " + field + " of the same transfer's earlier line");
        }
        return earlier == null ? given : earlier;
    }

    /** Null if any of its lines has a fault. {@code name} is its journal number, if it has one. */
    @Nullable
    ParsedRow finish(@Nullable String name) {
        long row = rows.get(0);
        if (remarks.faultCount() > faultsBefore) {
            return null;
        }
        if (expectedLegs > 0 && expectedLegs != legs.size()) {
            remarks.fault(
                    row,
                    null,
                    null,
                    "the transfer has " + expectedLegs + " legs, and " + legs.size()
                            + " stand here. Keep a transfer's rows whole and together");
            return null;
        }
        try {
            List<JournalEntry.Leg> all = columns.isJournal() ? journal.legs() : legs;
            return read(
                    all,
                    new PostTransfer(
                            all.stream()
                                    .<Instruction>map(JournalEntry.Leg::move)
                                    .toList(),
                            List.of(),
                            memo));
        } catch (Rejection cause) {
            remarks.fault(row, "journal", name, cause.problem());
            return null;
        }
    }

    private ParsedRow read(List<JournalEntry.Leg> all, PostTransfer command) {
        Map<String, Object> fields = Json.object(
                "key",
                ownKey,
                "date",
                writtenDate,
                "description",
                memo.description(),
                "metadata",
                memo.metadata().orNull());
        fields.putAll(
                all.size() == 1
                        ? all.get(0).move().meaning()
                        : Map.of(
                                "legs",
                                all.stream().map(leg -> leg.move().meaning()).toList()));
        SortedMap<Long, Map<String, Object>> kept = new TreeMap<>();
        for (int i = 0; i < all.size(); i++) {
            Map<String, Object> leg = all.get(i).move().meaning();
            leg.putAll(Json.object(
                    "asset",
                    all.get(i).currencies().isEmpty()
                            ? null
                            : String.join(" ", all.get(i).currencies())));
            kept.put(rows.get(i), leg);
        }
        ImportFile.Mode mode = givenKey == null
                ? ImportFile.Mode.PLAIN
                : columns.form == Columns.Form.EXPORT ? ImportFile.Mode.EXPORTED : ImportFile.Mode.RETRY;
        return new ParsedRow(
                rows.get(0),
                command,
                fields,
                figures,
                givenKey == null ? ownKey : givenKey,
                ownKey,
                mode,
                kept,
                footprint);
    }
}
