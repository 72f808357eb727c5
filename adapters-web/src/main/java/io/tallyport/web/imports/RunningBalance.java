package io.tallyport.web.imports;

import java.math.BigDecimal;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/** A statement's opening and closing balances, from the balances beside some of its lines, in whichever order it has them. */
final class RunningBalance {
    private BigDecimal sum = BigDecimal.ZERO;

    /** What the first and the last stated balance make the opening one, if the oldest line is first. */
    private final BigDecimal[] ifAscending = new BigDecimal[2];

    /** And the closing one, if the newest is. */
    private final BigDecimal[] ifDescending = new BigDecimal[2];

    private boolean stated;
    private @Nullable LocalDate firstDay;
    private @Nullable LocalDate lastDay;
    private @Nullable BigDecimal opening;
    private @Nullable BigDecimal closing;

    /** A row that only states a balance has an amount of zero. */
    void add(@Nullable LocalDate day, BigDecimal amount, @Nullable BigDecimal balance) {
        firstDay = firstDay == null ? day : firstDay;
        lastDay = day == null ? lastDay : day;
        if (balance != null) {
            for (int i = stated ? 1 : 0; i < 2; i++) {
                ifAscending[i] = balance.subtract(amount).subtract(sum);
                ifDescending[i] = balance.add(sum);
            }
            stated = true;
        }
        sum = sum.add(amount);
    }

    void open(BigDecimal balance) {
        opening = opening == null ? balance : opening;
    }

    void close(BigDecimal balance) {
        closing = balance;
    }

    private boolean isDescending() {
        boolean ascends = ifAscending[0].compareTo(ifAscending[1]) == 0;
        boolean descends = ifDescending[0].compareTo(ifDescending[1]) == 0;
        return ascends == descends ? firstDay != null && lastDay != null && lastDay.isBefore(firstDay) : descends;
    }

    @Nullable
    BigDecimal opening() {
        return opening != null || !stated ? opening : isDescending() ? ifDescending[1].subtract(sum) : ifAscending[0];
    }

    @Nullable
    BigDecimal closing() {
        return closing != null || !stated ? closing : isDescending() ? ifDescending[0] : ifAscending[1].add(sum);
    }
}
