package io.tallyport.files.banktable;

import static java.util.Objects.requireNonNullElse;

import io.tallyport.domain.input.Rejection;
import io.tallyport.domain.money.Asset;
import io.tallyport.files.columns.Cells;
import io.tallyport.files.columns.Columns;
import io.tallyport.files.columns.Conventions;
import io.tallyport.files.columns.Directions;
import io.tallyport.files.columns.FieldNames;
import io.tallyport.files.columns.ProcessorExport;
import io.tallyport.files.columns.RowLabel;
import io.tallyport.files.columns.UnbookedRows;
import io.tallyport.files.input.Remarks;
import io.tallyport.files.table.Cell;
import io.tallyport.files.table.ColumnMapping;
import io.tallyport.files.table.ReadOptions;
import io.tallyport.files.value.Currencies;
import io.tallyport.files.value.WrittenAmount;
import io.tallyport.files.value.WrittenDate;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Tells the payments of a bank's table from its other rows, and reads both. Every row is shown to {@link #learn} before any is taken. */
final class BankRows {
    private static final Pattern WORD = Pattern.compile("\\p{L}{4}|\\p{IsIdeographic}{2}");
    private static final List<String> AMOUNTS = List.of("amount", "debit", "credit");

    final TextColumns text;
    private final Columns columns;
    private final Conventions conventions;
    private final ReadOptions options;
    private final Asset asset;
    private final Remarks remarks;
    private final Directions directions;
    private final DatedSummaries summaries = new DatedSummaries();
    private final UndatedRows undated;
    private final RunningBalance balances = new RunningBalance();

    /** With each balance the other way round, as a card's is that shows what is owed. */
    private final RunningBalance owed = new RunningBalance();

    private Map<Long, RowLabel> labels = Map.of();
    private boolean hasLabels;
    private boolean feesArePositive;
    private long bareBalances;

    BankRows(Columns columns, Conventions conventions, BankTable.Request request, Remarks remarks) {
        this.columns = columns;
        this.conventions = conventions;
        this.options = request.options();
        this.asset = request.asset();
        this.remarks = remarks;
        this.directions = new Directions(columns, request.debitMarks());
        this.text = new TextColumns(columns);
        this.undated = new UndatedRows(remarks);
    }

    /** A mistyped date is still meant as one, and a label that ends in a date is not. */
    static boolean isDated(Cells cells) {
        String date = requireNonNullElse(cells.text("date"), "");
        return date.chars().anyMatch(Character::isDigit) && (!WORD.matcher(date).find() || WrittenDate.isOne(date));
    }

    void learn(Cells cells, List<String> texts) {
        int mark = directions.tidy(cells, texts);
        conventions.learn(cells);
        RowLabel label = RowLabel.of(texts);
        hasLabels |= label != null && label.isSure();
        bareBalances += isBareBalance(cells, texts) ? 1 : 0;
        if ((label == null || !label.isSure()) && isDated(cells) && UnbookedRows.why(cells, columns) == null) {
            if (label == null || !hasLabels) {
                directions.learn(cells, texts, mark);
            }
            text.learn(texts);
            summaries.learn(text.of(cells, texts));
            WrittenAmount fee = cells.amount("fee");
            feesArePositive |= fee != null && !fee.negative() && fee.digits().matches(".*[1-9].*");
        }
    }

    /** Returns whether the rows must be shown to {@link #lookForSummaries} too. */
    boolean settle() {
        directions.settle(remarks);
        text.settle(remarks, directions.foundColumn().orElse(null));
        return !hasLabels && !columns.has("balance") && summaries.isLikely();
    }

    void lookForSummaries(Cells cells, List<String> texts) {
        int mark = directions.tidy(cells, texts);
        if (isDated(cells) && UnbookedRows.why(cells, columns) == null) {
            BigDecimal amount = directions.amount(cells, texts, mark, field -> figure(cells, field));
            summaries.add(
                    new DatedSummaries.Row(cells.row, text.of(cells, texts), hasBothSides(cells) ? null : amount));
        }
    }

    void settleSummaries() {
        labels = summaries.found();
    }

    void take(Cells cells, List<String> texts, Consumer<BankTable.Line> lines) {
        Cell asWritten = cells.cell("amount");
        int mark = directions.tidy(cells, texts);
        String unbooked = UnbookedRows.why(cells, columns);
        RowLabel label = labels.containsKey(cells.row) ? labels.get(cells.row) : RowLabel.of(texts);
        boolean empty = AMOUNTS.stream().allMatch(field -> cells.text(field) == null);
        if (unbooked != null) {
            remarks.warn(
                    "unbooked",
                    () -> "Row " + cells.row + " is not booked, as " + Remarks.quote(unbooked)
                            + " says, and is left out.");
        } else if (label != null
                && (label.isSure()
                        || empty
                        || !isDated(cells)
                        || hasBothSides(cells)
                        || (hasLabels && cells.text("balance") == null))) {
            takeSummary(cells, texts, mark, label);
        } else if (!isDated(cells) || (isBareBalance(cells, texts) && (bareBalances > 1 || RowLabel.isHinted(texts)))) {
            takeUndated(cells, texts, mark);
        } else if (!isInAnotherCurrency(cells)) {
            takeLine(cells, texts, mark, asWritten, lines);
        }
    }

    /** One such row alone may be a payment that has lost its amount. */
    private static boolean isBareBalance(Cells cells, List<String> texts) {
        return cells.text("balance") != null
                && AMOUNTS.stream().allMatch(field -> cells.text(field) == null)
                && texts.stream().anyMatch(WORD.asPredicate());
    }

    private void takeSummary(Cells cells, List<String> texts, int mark, RowLabel label) {
        if (label == RowLabel.TURNOVER || label == RowLabel.MAYBE_TURNOVER) {
            remarks.warn("total", () -> "Row " + cells.row + " is a total, and is left out.");
            return;
        }
        BigDecimal balance = figure(cells, "balance");
        balance = balance == null && !hasBothSides(cells) ? amidAmounts(cells, texts, mark) : balance;
        // An available balance, say, is not the one that the lines give.
        if (balance != null && label != RowLabel.MAYBE_BALANCE) {
            balances.label(label == RowLabel.OPENING, balance);
            owed.label(label == RowLabel.OPENING, balance.negate());
        } else if (cells.text("balance") != null) {
            run(null, BigDecimal.ZERO, balance);
        }
        remarks.warn("balance", () -> "Row " + cells.row + " is read as a balance, and not as a line.");
    }

    private @Nullable BigDecimal amidAmounts(Cells cells, List<String> texts, int mark) {
        if (!columns.has("amount")) {
            return directions.amount(cells, texts, mark, field -> figure(cells, field));
        }
        BigDecimal figure = figure(cells, "amount");
        return figure == null ? null : directions.ofBalance(cells, texts, mark, figure);
    }

    private void takeUndated(Cells cells, List<String> texts, int mark) {
        Cells quiet = cells.quietly();
        if (AMOUNTS.stream()
                .map(cells::text)
                .noneMatch(written -> written != null
                        && written.chars().anyMatch(Character::isDigit)
                        && !WORD.matcher(written).find())) {
            run(null, BigDecimal.ZERO, figure(quiet, "balance"));
            remarks.warn("no amount", () -> "Row " + cells.row + " has no amount, and is left out.");
        } else if (RowLabel.isHinted(texts)
                || hasBothSides(cells)
                || (cells.text("date") != null
                        && text.of(quiet, texts).isEmpty()
                        && cells.cell("date").text().chars().noneMatch(Character::isDigit)
                        && texts.stream().filter(WORD.asPredicate()).count() == 1)) {
            remarks.warn(
                    "summary", () -> "Row " + cells.row + " has no date, and is left out as a balance or a total.");
        } else {
            Optional.ofNullable(amidAmounts(cells, texts, mark))
                    .ifPresent(figure -> undated.add(cells.row, cells.text("date"), figure));
        }
    }

    private boolean hasBothSides(Cells cells) {
        return Stream.of("debit", "credit")
                .map(cells::text)
                .allMatch(written -> written != null && written.matches(".*[1-9].*"));
    }

    /** A processor keeps a balance in each currency, and exports them together. */
    private boolean isInAnotherCurrency(Cells cells) {
        String currency = cells.text("asset");
        if (currency == null || Currencies.suits(currency, asset.code())) {
            return false;
        }
        if (columns.processor != null) {
            remarks.warn("currency", () -> "Row " + cells.row + " is not in " + asset.code() + ", and is left out.");
        } else {
            cells.fault(
                    "asset",
                    "differs from " + asset.code() + ", which the account holds. To read only those lines, set only."
                            + columns.name("asset") + "=" + asset.code());
        }
        return true;
    }

    private void takeLine(Cells cells, List<String> texts, int mark, Cell asWritten, Consumer<BankTable.Line> lines) {
        BigDecimal balance = figure(cells, "balance");
        BigDecimal amount = directions.amount(cells, texts, mark, field -> figure(cells, field));
        if (amount == null && !cells.isFaulty()) {
            cells.fault(columns.has("amount") ? "amount" : "debit", "must not be empty");
        }
        LocalDate date = cells.required("date", written -> day(WrittenDate.of(written), cells.row));
        BigDecimal net = figure(cells, "net");
        BigDecimal charged = requireNonNullElse(figure(cells, "fee"), BigDecimal.ZERO);
        if (date == null || amount == null || cells.isFaulty()) {
            return;
        }
        BigDecimal fee = net != null ? net.subtract(amount) : feesArePositive ? charged.negate() : charged;
        BigDecimal missed = directions.wasMissed(cells, texts)
                ? figure(new Cells(cells.row, Map.of("amount", asWritten), Remarks.unheard()), "amount")
                : null;
        BigDecimal before = net != null ? net : missed == null ? amount : isSwapped() ? missed.negate() : missed;
        run(date, amount.add(fee), balance);
        undated.line(amount);
        lines.accept(new BankTable.Line(
                cells.row,
                date,
                amount,
                plain(cells, "reference"),
                text.of(cells, texts),
                plain(cells, "id"),
                fee,
                before));
    }

    private void run(@Nullable LocalDate day, BigDecimal amount, @Nullable BigDecimal balance) {
        balances.add(day, amount, balance);
        owed.add(day, amount, balance == null ? null : balance.negate());
    }

    private boolean fitsTheOtherWay() {
        return Boolean.FALSE.equals(balances.isBalanced()) && Boolean.TRUE.equals(owed.isBalanced());
    }

    /** Call it after the last row. */
    RunningBalance finish() {
        RunningBalance found = directions.areCertain() && fitsTheOtherWay() ? owed : balances;
        undated.settle(found.opening(), found.closing());
        if (columns.processor == ProcessorExport.STRIPE_PAYMENTS) {
            remarks.warn(
                    "payments",
                    () ->
                            "Stripe's list of payments has no refunds and no payouts. Its balance report has all of them.");
        }
        return found;
    }

    @Nullable
    String ifUnbalanced() {
        return directions.ifUnbalanced(fitsTheOtherWay());
    }

    private static String plain(Cells cells, String field) {
        return requireNonNullElse(cells.optional(field, written -> written), "");
    }

    /** A time with an offset stays on the bank's own day, unless a zone is given. */
    private LocalDate day(WrittenDate date, long row) {
        LocalDateTime local = conventions.local(date, row, remarks);
        ZoneOffset offset = date.offset() == null
                        && FieldNames.isUtc(columns.name("date"))
                        && !date.time().equals(LocalTime.MIDNIGHT)
                ? ZoneOffset.UTC
                : date.offset();
        return offset == null || options.zone().equals(ZoneOffset.UTC)
                ? local.toLocalDate()
                : local.atOffset(offset).atZoneSameInstant(options.zone()).toLocalDate();
    }

    private boolean isSwapped() {
        return options.mapping().negative() == ColumnMapping.Negative.SWAP;
    }

    private @Nullable BigDecimal figure(Cells cells, String field) {
        BigDecimal figure = cells.optional(field, same -> {
            WrittenAmount written = WrittenAmount.of(cells.cell(field));
            conventions.check(written, asset);
            columns.currencies(field).stream()
                    .filter(mark -> !Currencies.suits(mark, asset.code()))
                    .findFirst()
                    .ifPresent(mark -> {
                        throw Rejection.invalid(
                                field, "is marked " + mark + " by its header, but its account holds " + asset.code());
                    });
            BigDecimal value = conventions.value(written);
            if (asset.check(field, value).isPresent()) {
                throw Rejection.invalid(field, "has more than the " + asset.scale() + " decimals of " + asset.code());
            }
            return value;
        });
        return figure != null && field.equals("balance") && isSwapped() ? figure.negate() : figure;
    }
}
