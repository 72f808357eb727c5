package io.tallyport.files.banktable;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A statement's opening and closing balances, from the balances beside and among its lines, in whichever order it has them. */
final class RunningBalance {
    /** A row that calls itself a balance, with the lines before it. */
    private record Labelled(BigDecimal balance, BigDecimal sum, long lines) {}

    private BigDecimal sum = BigDecimal.ZERO;
    private long lines;

    /** What the first and the last stated balance make the opening one, if the oldest line is first. */
    private final BigDecimal[] ifAscending = new BigDecimal[2];

    /** And the closing one, if the newest is. */
    private final BigDecimal[] ifDescending = new BigDecimal[2];

    /** The first and the last of each. A statement may have them for every day or page. */
    private final List<Labelled> openings = new ArrayList<>();

    private final List<Labelled> closings = new ArrayList<>();

    private boolean stated;
    private @Nullable LocalDate firstDay;
    private @Nullable LocalDate lastDay;

    /** A row that only states a balance has no day, and an amount of zero. */
    void add(@Nullable LocalDate day, BigDecimal amount, @Nullable BigDecimal balance) {
        firstDay = firstDay == null ? day : firstDay;
        lastDay = day == null ? lastDay : day;
        lines += day == null ? 0 : 1;
        if (balance != null) {
            for (int i = stated ? 1 : 0; i < 2; i++) {
                ifAscending[i] = balance.subtract(amount).subtract(sum);
                ifDescending[i] = balance.add(sum);
            }
            stated = true;
        }
        sum = sum.add(amount);
    }

    void label(boolean opens, BigDecimal balance) {
        List<Labelled> rows = opens ? openings : closings;
        rows.subList(Math.min(1, rows.size()), rows.size()).clear();
        rows.add(new Labelled(balance, sum, lines));
    }

    private boolean isDescending() {
        boolean ascends = stated && ifAscending[0].compareTo(ifAscending[1]) == 0;
        boolean descends = stated && ifDescending[0].compareTo(ifDescending[1]) == 0;
        return ascends == descends ? firstDay != null && lastDay != null && lastDay.isBefore(firstDay) : descends;
    }

    @Nullable
    BigDecimal opening() {
        if (!openings.isEmpty()) {
            Labelled row = openings.get(isDescending() ? openings.size() - 1 : 0);
            return isAtAnEnd(row)
                    ? row.balance()
                    : row.balance().subtract(isDescending() ? sum.subtract(row.sum()) : row.sum());
        }
        return !stated ? null : isDescending() ? ifDescending[1].subtract(sum) : ifAscending[0];
    }

    @Nullable
    BigDecimal closing() {
        if (!closings.isEmpty()) {
            Labelled row = closings.get(isDescending() ? 0 : closings.size() - 1);
            return isAtAnEnd(row)
                    ? row.balance()
                    : row.balance().add(isDescending() ? row.sum() : sum.subtract(row.sum()));
        }
        return !stated ? null : isDescending() ? ifDescending[0] : ifAscending[1].add(sum);
    }

    private boolean isAtAnEnd(Labelled row) {
        return row.lines() == 0 || row.lines() == lines;
    }

    /** Null if it lacks a balance to tell by. */
    @Nullable
    Boolean isBalanced() {
        BigDecimal opening = opening();
        BigDecimal closing = closing();
        return (opening == null || closing == null) ? null : opening.add(sum).compareTo(closing) == 0;
    }
}
