package io.tallyport.application.report;

import static java.util.Objects.requireNonNullElse;

import io.tallyport.domain.input.Rejection;
import io.tallyport.domain.money.Money;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Sums balances by the first parts of their ids. Accounts under one prefix are neighbours in id order, so only one group is ever held. */
final class RollUp {
    private final int depth;
    private final Consumer<BalanceLine> lines;
    private final Map<String, Money> sums = new TreeMap<>();
    private String group = "";

    /** A null depth leaves each account as it is. */
    RollUp(@Nullable Integer depth, Consumer<BalanceLine> lines) {
        this.depth = requireNonNullElse(depth, Integer.MAX_VALUE);
        this.lines = lines;
    }

    static void check(@Nullable Integer depth) {
        if (depth != null && (depth < 1 || depth > 64)) {
            throw Rejection.invalid("depth", "must be from 1 to 64");
        }
    }

    void add(BalanceLine line) {
        String[] parts = line.account().split(":", -1);
        String name = parts.length <= depth ? line.account() : String.join(":", Arrays.copyOf(parts, depth)) + ":";
        if (!name.equals(group)) {
            flush();
            group = name;
        }
        sums.merge(line.balance().asset().value(), line.balance(), Money::plus);
    }

    void flush() {
        sums.values().forEach(sum -> lines.accept(new BalanceLine(group, sum)));
        sums.clear();
    }
}
