package io.tallyport.files.banktable;

import io.tallyport.domain.Internal;
import io.tallyport.domain.input.Rejection;
import io.tallyport.domain.input.Sha256;
import io.tallyport.domain.money.Asset;
import io.tallyport.files.columns.Cells;
import io.tallyport.files.columns.Columns;
import io.tallyport.files.columns.Conventions;
import io.tallyport.files.columns.FieldNames;
import io.tallyport.files.columns.HeaderSearch;
import io.tallyport.files.columns.LikelyColumns;
import io.tallyport.files.columns.Lines;
import io.tallyport.files.columns.Tables;
import io.tallyport.files.input.Remarks;
import io.tallyport.files.qif.QifTable;
import io.tallyport.files.table.ReadOptions;
import io.tallyport.files.table.Table;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A bank's CSV file, workbook or QIF file, read as an import's is. */
@Internal
public final class BankTable {
    /** How every one of the {@link #kinds} starts. */
    public static final String KIND = "table:";

    /** How to read it. */
    public record Request(boolean qif, ReadOptions options, List<String> debitMarks, Asset asset) {}

    /**
     * One line, at its row.
     *
     * @param fee a further line, unless it is zero
     * @param before the amount as version 1.1 read it
     */
    public record Line(
            long row,
            LocalDate date,
            BigDecimal amount,
            String reference,
            String text,
            String id,
            BigDecimal fee,
            BigDecimal before) {}

    /**
     * What there is to say of the whole file.
     *
     * @param textColumns those that the lines' texts come from
     * @param bankAccounts the first that its lines name, if they name any
     * @param proven the options that it has shown to be right for it
     * @param ifUnbalanced what to advise then, if the signs may be the cause
     */
    public record Summary(
            @Nullable BigDecimal opening,
            @Nullable BigDecimal closing,
            String textColumns,
            List<String> bankAccounts,
            Map<String, String> format,
            List<String> ignoredColumns,
            List<String> warnings,
            String kind,
            Map<String, String> proven,
            @Nullable String ifUnbalanced) {}

    private final Table table;
    private final Columns columns;
    private final Conventions conventions;
    private final Remarks remarks = new Remarks();
    private final Set<String> bankAccounts = new LinkedHashSet<>();
    private final BankRows rows;
    private List<String> texts = List.of();

    private BankTable(Table table, Request request) {
        this.table = table;
        this.columns =
                new HeaderSearch(table, FieldNames.BANK, request.options().mapping()).require();
        this.conventions = new Conventions(
                request.options(), columns.header.separator(), request.options().zone());
        this.rows = new BankRows(columns, conventions, request, remarks);
    }

    /** Hands over the lines of the bank accounts that are {@code wanted}, and rejects a file with any fault. */
    public static Summary read(Path file, Request request, Predicate<String> wanted, Consumer<Line> lines)
            throws IOException {
        try (Table table = request.qif()
                ? new QifTable(file, request.options().encoding())
                : Tables.open(file, request.options())) {
            return new BankTable(table, request).read(wanted, lines);
        }
    }

    /** By what each of its first lines would be known as the header, that line's row; none if these options cannot open it. */
    public static Map<String, Integer> kinds(Path file, ReadOptions options) throws IOException {
        try (Table table = Tables.open(file, options)) {
            Map<String, Integer> kinds = new HashMap<>(Map.of(shape(table), 0));
            kinds.remove(KIND);
            table.headers().forEach(header -> kinds.putIfAbsent(kind(header.names()), header.line()));
            return kinds;
        } catch (Rejection otherwise) {
            return Map.of();
        }
    }

    private static String kind(List<String> names) {
        return KIND
                + Sha256.hex(names.stream().map(FieldNames::plain).collect(Collectors.joining(",")))
                        .substring(0, 16);
    }

    /** A table with no header is known by its width, and by where its first row has dates. */
    private static String shape(Table table) {
        return table.headers().stream()
                .filter(line -> line.named() > 1)
                .findFirst()
                .filter(line -> line.names().stream().anyMatch(LikelyColumns::isDate))
                .map(line -> kind(IntStream.range(0, line.width())
                        .mapToObj(place -> place < line.names().size()
                                        && LikelyColumns.isDate(line.names().get(place))
                                ? "date"
                                : "")
                        .toList()))
                .orElse(KIND);
    }

    private Summary read(Predicate<String> wanted, Consumer<Line> lines) {
        forEachRow(Remarks.unheard(), cells -> rows.learn(cells, texts));
        if (rows.settle()) {
            forEachRow(Remarks.unheard(), cells -> rows.lookForSummaries(cells, texts));
            rows.settleSummaries();
        }
        forEachRow(remarks, cells -> {
            String account = cells.text("bankAccount");
            if (account != null && bankAccounts.size() < 100 && BankRows.isDated(cells)) {
                bankAccounts.add(Remarks.shorten(account));
            }
            if (account == null || !BankRows.isDated(cells) || wanted.test(account)) {
                rows.take(cells, texts, lines);
            }
        });
        RunningBalance balances = rows.finish();
        remarks.requireNoFault();
        Map<String, String> format = new TreeMap<>(table.format(columns.header));
        format.putAll(conventions.format());
        if (columns.processor != null) {
            format.put(
                    "export", columns.processor.name().replaceFirst("_.*", "").toLowerCase(Locale.ROOT));
        }
        return new Summary(
                balances.opening(),
                balances.closing(),
                rows.text.key(),
                List.copyOf(bankAccounts),
                format,
                columns.ignored().stream()
                        .filter(place -> !rows.text.reads(place))
                        .limit(100)
                        .map(place -> Remarks.shorten(columns.header.names().get(place)))
                        .toList(),
                remarks.warnings(),
                columns.header.line() == 0 ? shape(table) : kind(columns.header.names()),
                conventions.proven(),
                rows.ifUnbalanced());
    }

    private void forEachRow(Remarks listener, Consumer<Cells> action) {
        new Lines(table, columns, listener).read(row -> texts = row, action);
    }
}
