package io.tallyport.files.banktable;

import io.tallyport.files.input.Remarks;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Rows that have an amount and no date. Each is a fault, unless the lines' sums show that it is a balance or a turnover. */
final class UndatedRows {
    private static final int MAX_ROWS = 10_000;

    private record Sums(BigDecimal in, BigDecimal out) {
        static final Sums NONE = new Sums(BigDecimal.ZERO, BigDecimal.ZERO);

        BigDecimal net() {
            return in.subtract(out);
        }

        boolean has(BigDecimal figure, Sums since) {
            return Stream.of(
                            in.subtract(since.in),
                            out.subtract(since.out),
                            net().subtract(since.net()).abs())
                    .anyMatch(sum -> sum.compareTo(figure.abs()) == 0);
        }
    }

    private record Row(long number, @Nullable String date, BigDecimal figure, Sums before, Sums earlier) {}

    private final List<Row> rows = new ArrayList<>();
    private final Remarks remarks;
    private Sums sums = Sums.NONE;
    private Sums atLastRow = Sums.NONE;
    private Sums atLastBlock = Sums.NONE;
    private long lines;

    UndatedRows(Remarks remarks) {
        this.remarks = remarks;
    }

    void line(BigDecimal amount) {
        lines++;
        sums = new Sums(sums.in().add(amount.max(BigDecimal.ZERO)), sums.out().subtract(amount.min(BigDecimal.ZERO)));
    }

    void add(long number, @Nullable String date, BigDecimal figure) {
        atLastBlock = sums.equals(atLastRow) ? atLastBlock : atLastRow;
        atLastRow = sums;
        Row row = new Row(number, date == null ? null : Remarks.shorten(date), figure, sums, atLastBlock);
        if (rows.size() < MAX_ROWS) {
            rows.add(row);
        } else {
            refuse(row);
        }
    }

    /** The balances are the statement's, as far as other rows give them. */
    void settle(@Nullable BigDecimal opened, @Nullable BigDecimal closed) {
        Set<BigDecimal> known = Stream.of(opened, closed == null ? null : closed.subtract(sums.net()))
                .filter(Objects::nonNull)
                .map(BigDecimal::stripTrailingZeros)
                .collect(Collectors.toSet());
        Map<BigDecimal, Set<Long>> byOpening = new HashMap<>();
        rows.forEach(row -> openings(row)
                .forEach(opening -> byOpening
                        .computeIfAbsent(opening, first -> new HashSet<>())
                        .add(row.number())));
        Map<Long, Row> byNumber = rows.stream().collect(Collectors.toMap(Row::number, row -> row));
        for (Row row : rows) {
            boolean turnover = lines > 1
                    && (sums.has(row.figure(), Sums.NONE)
                            || row.before().has(row.figure(), Sums.NONE)
                            || row.before().has(row.figure(), row.earlier()));
            // Two equal payments that both lack their dates do not bear each other out.
            boolean balance = openings(row)
                    .anyMatch(opening -> known.contains(opening)
                            || byOpening.getOrDefault(opening, Set.of()).stream()
                                    .limit(10)
                                    .map(byNumber::get)
                                    .anyMatch(other -> other.figure().compareTo(row.figure()) != 0
                                            || !other.before().equals(row.before())));
            if (turnover || balance) {
                remarks.warn(
                        "summary",
                        () -> "Row " + row.number()
                                + " has no date, and its amount is a balance or a sum of the lines. It is left out.");
            } else {
                refuse(row);
            }
        }
    }

    /** What the statement opens with if this row is a balance: at its place, in either order of the lines. */
    private Stream<BigDecimal> openings(Row row) {
        BigDecimal figure = row.figure();
        BigDecimal before = row.before().net();
        return Stream.of(figure.subtract(before), figure.add(before).subtract(sums.net()))
                .map(BigDecimal::stripTrailingZeros);
    }

    private void refuse(Row row) {
        remarks.fault(
                row.number(),
                "date",
                row.date(),
                row.date() == null
                        ? "must not be empty"
                        : "is not a date. Write it like 2026-01-31 or 2026-01-31T14:30:00Z");
    }
}
