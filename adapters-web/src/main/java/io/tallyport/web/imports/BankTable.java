package io.tallyport.web.imports;

import static java.util.Objects.requireNonNullElse;

import io.tallyport.domain.Internal;
import io.tallyport.domain.input.Rejection;
import io.tallyport.domain.money.Asset;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A bank's CSV file or workbook, read as an import's is. */
@Internal
public final class BankTable {
    private static final String BALANCE = "(?iu)\\W*(%s)(\\W+(as of|on|at|am|per|au)?[\\W0-9]*)?";
    private static final Pattern OPENING = Pattern.compile(
            BALANCE.formatted(
                    "(opening|beginning|starting|previous) balance|balance (brought forward|b/f)|anfangssaldo|alter (konto)?(stand|saldo)|beginsaldo|solde initial|ancien solde"));
    private static final Pattern CLOSING = Pattern.compile(
            BALANCE.formatted(
                    "(closing|ending|final|new) balance|balance (carried forward|c/f)|(end|schluss)saldo|neuer (konto)?(stand|saldo)|eindsaldo|solde final|nouveau solde"));

    private static final Pattern OF_A_BALANCE = Pattern.compile("(?i)balance|saldo|solde|kontostand|forward");

    /** One line, at its row. */
    public record Line(long row, LocalDate date, BigDecimal amount, String reference, String text, String id) {}

    /**
     * What there is to say of the whole file.
     *
     * @param textColumns those that the lines' texts come from
     * @param bankAccounts the first that its lines name, if they name any
     */
    public record Summary(
            @Nullable BigDecimal opening,
            @Nullable BigDecimal closing,
            String textColumns,
            List<String> bankAccounts,
            Map<String, String> format,
            List<String> ignoredColumns,
            List<String> warnings) {}

    private final Table table;
    private final ImportOptions options;
    private final Asset asset;
    private final Columns columns;
    private final Conventions conventions;
    private final Directions directions;
    private final Remarks remarks = new Remarks();
    private final RunningBalance balances = new RunningBalance();
    private final Set<String> bankAccounts = new LinkedHashSet<>();
    private List<String> texts = List.of();

    private BankTable(Table table, ImportOptions options, Asset asset) {
        this.table = table;
        this.options = options;
        this.asset = asset;
        this.columns = new HeaderSearch(table, Layout.BANK, options.mapping()).require();
        this.conventions = new Conventions(options, columns.header.separator(), options.zone());
        this.directions = new Directions(columns);
    }

    /** Hands over the lines of the bank accounts that are {@code wanted}, and rejects a file with any fault. */
    public static Summary read(
            Path file, ImportOptions options, Asset asset, Predicate<String> wanted, Consumer<Line> lines)
            throws IOException {
        try (Table table = Table.open(file, options)) {
            return new BankTable(table, options, asset).read(wanted, lines);
        }
    }

    private Summary read(Predicate<String> wanted, Consumer<Line> lines) {
        new Lines(table, columns, Remarks.unheard()).read(row -> texts = row, cells -> {
            int mark = Directions.tidy(cells);
            conventions.learn(cells);
            if (label() == null) {
                directions.learn(cells, texts, mark);
            }
        });
        directions.settle(remarks);
        Lines rows = new Lines(table, columns, remarks);
        rows.read(row -> texts = row, cells -> {
            String account = cells.text("bankAccount");
            if (account != null && bankAccounts.size() < 100) {
                bankAccounts.add(Remarks.shorten(account));
            }
            if (account == null || wanted.test(account)) {
                take(cells, lines);
            }
        });
        Optional.ofNullable(rows.total())
                .ifPresent(total -> remarks.warn("total", () -> "Row " + total.row + " is a total, and is left out."));
        remarks.requireNoFault();
        Map<String, String> format = new TreeMap<>(table.format(columns.header));
        format.putAll(conventions.format());
        return new Summary(
                balances.opening(),
                balances.closing(),
                Stream.of("reference", "id", "name", "description", "memo")
                        .map(field -> Remarks.shorten(Layout.plain(columns.name(field))))
                        .collect(Collectors.joining(",")),
                List.copyOf(bankAccounts),
                format,
                columns.ignored().stream()
                        .limit(100)
                        .map(place -> Remarks.shorten(columns.header.names().get(place)))
                        .toList(),
                remarks.warnings());
    }

    /** The pattern by which this row calls itself a balance, if it does. */
    private @Nullable Pattern label() {
        return Stream.of(OPENING, CLOSING)
                .filter(label -> texts.stream()
                        .anyMatch(text -> text.length() > 8
                                && text.length() < 60
                                && label.matcher(text).matches()))
                .findFirst()
                .orElse(null);
    }

    private void take(Cells cells, Consumer<Line> lines) {
        int mark = Directions.tidy(cells);
        Pattern label = label();
        BigDecimal balance = figure(cells, "balance");
        if (label != null) {
            takeBalance(
                    cells,
                    label,
                    balance != null
                            ? balance
                            : columns.has("amount")
                                    ? figure(cells, "amount")
                                    : directions.amount(cells, texts, mark, field -> figure(cells, field)));
            return;
        }
        BigDecimal amount = directions.amount(cells, texts, mark, field -> figure(cells, field));
        boolean dated = requireNonNullElse(cells.text("date"), "").matches("(?s)\\d.*|.*\\d{4}");
        if (amount == null
                && !cells.isFaulty()
                && (!dated
                        || (balance != null
                                && texts.stream()
                                        .anyMatch(text ->
                                                OF_A_BALANCE.matcher(text).find())))) {
            balances.add(null, BigDecimal.ZERO, balance);
            remarks.warn("no amount", () -> "Row " + cells.row + " has no amount, and is left out.");
            return;
        }
        if (amount == null && !cells.isFaulty()) {
            cells.fault(columns.has("amount") ? "amount" : "debit", "must not be empty");
        }
        LocalDate date = cells.required("date", text -> day(WrittenDate.of(text), cells.row));
        String currency = cells.text("asset");
        if (currency != null && !Currencies.suits(currency, asset.code())) {
            cells.fault(
                    "asset",
                    "differs from " + asset.code() + ", which the account holds. To read only those lines, set only."
                            + columns.name("asset") + "=" + asset.code());
        }
        if (date != null && amount != null && !cells.isFaulty()) {
            balances.add(date, amount, balance);
            lines.accept(new Line(
                    cells.row,
                    date,
                    amount,
                    joined(cells, "reference"),
                    joined(cells, "name", "description", "memo"),
                    joined(cells, "id")));
        }
    }

    private void takeBalance(Cells cells, Pattern label, @Nullable BigDecimal balance) {
        if (balance != null && label.equals(OPENING)) {
            balances.open(balance);
        } else if (balance != null) {
            balances.close(balance);
        }
        remarks.warn("balance", () -> "Row " + cells.row + " is read as a balance, and not as a line.");
    }

    private static String joined(Cells cells, String... fields) {
        return Stream.of(fields)
                .map(field -> cells.optional(field, text -> text))
                .filter(Objects::nonNull)
                .distinct()
                .collect(Collectors.joining(" "));
    }

    /** A time with an offset stays on the bank's own day, unless a zone is given. */
    private LocalDate day(WrittenDate date, long row) {
        LocalDateTime local = conventions.local(date, row, remarks);
        ZoneOffset offset = date.offset() == null
                        && Layout.isUtc(columns.name("date"))
                        && !date.time().equals(LocalTime.MIDNIGHT)
                ? ZoneOffset.UTC
                : date.offset();
        return offset == null || options.zone().equals(ZoneOffset.UTC)
                ? local.toLocalDate()
                : local.atOffset(offset).atZoneSameInstant(options.zone()).toLocalDate();
    }

    private @Nullable BigDecimal figure(Cells cells, String field) {
        BigDecimal figure = cells.optional(field, text -> {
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
        return figure != null && field.equals("balance") && options.mapping().negative() == Mapping.Negative.SWAP
                ? figure.negate()
                : figure;
    }
}
