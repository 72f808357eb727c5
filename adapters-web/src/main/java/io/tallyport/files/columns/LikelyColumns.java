package io.tallyport.files.columns;

import static java.util.Objects.requireNonNullElse;

import io.tallyport.domain.Internal;
import io.tallyport.domain.input.Rejection;
import io.tallyport.files.table.Table;
import io.tallyport.files.value.Currencies;
import io.tallyport.files.value.WrittenAmount;
import io.tallyport.files.value.WrittenDate;
import java.math.BigDecimal;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Guesses, from what the first rows hold, the options for a bank's table whose header is missing or unknown. It only ever advises. */
@Internal
public final class LikelyColumns {
    private final List<Table.Header> rows;
    private final int width;

    /** In the order in which to say them. */
    final Map<String, String> options = new LinkedHashMap<>();

    private String rest = "";

    LikelyColumns(Table table, Columns closest) {
        rows = table.headers().stream()
                .filter(line -> line.named() > 1
                        && line.names().stream().anyMatch(LikelyColumns::isDate)
                        && line.names().stream().anyMatch(text -> figure(text) != null))
                .collect(Collectors.groupingBy(Table.Header::separator))
                .values()
                .stream()
                .max(Comparator.comparingLong(
                        lines -> lines.stream().mapToLong(Table.Header::named).sum()))
                .map(LikelyColumns::ofUsualWidth)
                .orElse(List.of());
        width = Math.min(100, rows.stream().mapToInt(Table.Header::width).min().orElse(0));
        OptionalInt date = IntStream.range(0, width)
                .filter(place -> cells(place).allMatch(LikelyColumns::isDate))
                .findFirst();
        if (date.isEmpty()) {
            return;
        }
        Table.Header first = rows.get(0);
        Optional<Table.Header> header = table.headers().stream()
                .filter(line -> line.separator() == first.separator()
                        && line.line() < first.line()
                        && line.named() * 2 > width
                        && line.names().stream().noneMatch(text -> isDate(text) || figure(text) != null))
                .reduce((earlier, later) -> later);
        Columns known = header.map(line -> new Columns(line, FieldNames.BANK, closest.mapping))
                .orElse(null);
        options.put("headerRow", String.valueOf(header.map(Table.Header::line).orElse(0)));
        if (known == null || !known.has("date")) {
            advise("date", date.getAsInt());
        }
        if (known == null || known.lacking().stream().anyMatch(field -> !field.equals("date"))) {
            adviseMoney();
        }
        if (known == null || Stream.of("name", "description").noneMatch(known::has)) {
            IntStream.range(0, width)
                    .boxed()
                    .filter(place -> words(place) > 0)
                    .max(Comparator.comparingLong(this::words))
                    .ifPresent(place -> advise("description", place));
        }
    }

    /** Lines above the header may have a date and a figure too. */
    private static List<Table.Header> ofUsualWidth(List<Table.Header> lines) {
        int usual = lines.get(lines.size() / 2).width();
        return lines.stream()
                .dropWhile(line -> line.width() != usual)
                .filter(line -> line.width() >= usual - 1)
                .toList();
    }

    private void adviseMoney() {
        List<Integer> money =
                IntStream.range(0, width).boxed().filter(this::isMoney).toList();
        List<Integer> full = money.stream()
                .filter(place -> cells(place).noneMatch(String::isEmpty))
                .toList();
        for (int balance : full) {
            for (int amount : full) {
                if (amount != balance && runs(row -> value(row, amount), balance)) {
                    advise("amount", amount);
                    advise("balance", balance);
                    return;
                }
                if (amount != balance && leads(amount, balance)) {
                    advise("amount", amount);
                    return;
                }
            }
        }
        for (int i = 1; i < money.size(); i++) {
            int left = money.get(i - 1);
            int right = money.get(i);
            if (rows.stream()
                    .allMatch(row -> (value(row, left).signum() == 0)
                            != (value(row, right).signum() == 0))) {
                adviseSides(left, right, full);
                return;
            }
        }
        List<Integer> signed = full.stream().filter(this::hasNegatives).toList();
        // Among several, a column of amounts in another currency or of balances may be the one with a minus.
        boolean sure = signed.isEmpty()
                ? !full.isEmpty() && (hasMarks() || (money.size() == 1 && !hasBlankNeighbour(full.get(0))))
                : signed.get(0).equals(full.get(0))
                        || (signed.size() == 1
                                && rows.stream()
                                        .anyMatch(
                                                row -> value(row, signed.get(0)).signum() > 0));
        if (sure) {
            advise("amount", signed.isEmpty() ? full.get(0) : signed.get(0));
        } else {
            rest = " Set column.amount, or column.debit for money out and column.credit for money in"
                    + (money.isEmpty()
                            ? "."
                            : ". Figures are in "
                                    + money.stream()
                                            .map(place -> "#" + (place + 1))
                                            .collect(Collectors.joining(", ")) + ".");
        }
    }

    /** Only a sign or a running balance shows which of the two is money out. */
    private void adviseSides(int left, int right, List<Integer> balances) {
        for (List<Integer> sides : List.of(List.of(left, right), List.of(right, left))) {
            int out = sides.get(0);
            int in = sides.get(1);
            Optional<Integer> balance = balances.stream()
                    .filter(place -> !sides.contains(place)
                            && runs(
                                    row -> value(row, in)
                                            .abs()
                                            .subtract(value(row, out).abs()),
                                    place))
                    .findFirst();
            if (balance.isPresent() || (hasNegatives(out) && !hasNegatives(in))) {
                advise("debit", out);
                advise("credit", in);
                balance.ifPresent(place -> advise("balance", place));
                return;
            }
        }
        rest = " Set column.debit to whichever of #" + (left + 1) + " and #" + (right + 1)
                + " is money out, and column.credit to the other.";
    }

    /** Whether this column is the balance after each row, in the order of the rows' dates or against it. */
    private boolean runs(Function<Table.Header, BigDecimal> amount, int balance) {
        IntFunction<BigDecimal> step = i -> value(rows.get(i), balance).subtract(value(rows.get(i - 1), balance));
        return rows.size() > 2
                && (IntStream.range(1, rows.size())
                                .allMatch(i -> step.apply(i).compareTo(amount.apply(rows.get(i))) == 0)
                        || IntStream.range(1, rows.size())
                                .allMatch(i -> step.apply(i).negate().compareTo(amount.apply(rows.get(i - 1))) == 0));
    }

    /** Whether this column is the balance before each row. */
    private boolean leads(int amount, int balance) {
        return rows.size() > 1
                && IntStream.range(1, rows.size())
                        .allMatch(i -> value(rows.get(i - 1), balance)
                                        .add(value(rows.get(i - 1), amount))
                                        .compareTo(value(rows.get(i), balance))
                                == 0)
                && hasNegatives(amount);
    }

    private boolean hasNegatives(int place) {
        return rows.stream().anyMatch(row -> value(row, place).signum() < 0);
    }

    /** The other side, perhaps, in rows that all go one way. */
    private boolean hasBlankNeighbour(int place) {
        return IntStream.of(place - 1, place + 1)
                .anyMatch(other -> other >= 0 && other < width && cells(other).allMatch(String::isEmpty));
    }

    private boolean hasMarks() {
        return IntStream.range(0, width).anyMatch(place -> cells(place).allMatch(text -> Directions.sign(text) != 0));
    }

    /** Whole numbers with no sign are more often ids. */
    private boolean isMoney(int place) {
        return cells(place).allMatch(text -> text.isEmpty() || figure(text) != null)
                && cells(place).anyMatch(text -> !text.matches("[0-9]*"));
    }

    private long words(int place) {
        return cells(place)
                .filter(text -> !isDate(text) && figure(text) == null)
                .distinct()
                .mapToLong(text -> RowLabel.letters(text).length())
                .sum();
    }

    private Stream<String> cells(int place) {
        return rows.stream().map(row -> place < row.names().size() ? row.names().get(place) : "");
    }

    private static BigDecimal value(Table.Header row, int place) {
        return requireNonNullElse(
                place < row.names().size() ? figure(row.names().get(place)) : null, BigDecimal.ZERO);
    }

    public static boolean isDate(String text) {
        return !text.matches("[0-9]{5}([.,][0-9]+)?")
                && (!text.matches("[0-9]{8,}") || text.matches("(19|20)[0-9]{2}[01][0-9][0-3][0-9]([0-9]{6})?"))
                && WrittenDate.isOne(text);
    }

    private static @Nullable BigDecimal figure(String text) {
        try {
            WrittenAmount amount = WrittenAmount.of(text);
            boolean word = amount.currency().matches("\\p{L}+")
                    && Currencies.in(amount.currency()).isEmpty();
            return word || isDate(text) ? null : amount.value(requireNonNullElse(amount.provenMark(), '.'));
        } catch (Rejection notOne) {
            return null;
        }
    }

    private void advise(String field, int place) {
        options.put("column." + field, "#" + (place + 1));
    }

    /** Goes on from a sentence's end. */
    String advice() {
        return ("0".equals(options.get("headerRow")) ? "It seems to have no header. " : "")
                + "By what its rows hold, set "
                + options.entrySet().stream()
                        .map(option -> option.getKey() + "=" + option.getValue())
                        .collect(Collectors.joining(", "))
                + " (in an address, # is %23)." + rest + " Check the result with dryRun=true";
    }
}
