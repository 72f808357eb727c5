package io.tallyport.files.banktable;

import static java.util.Objects.requireNonNullElse;

import io.tallyport.files.columns.RowLabel;
import java.math.BigDecimal;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the opening balance, the turnover and the closing balance in a language that {@link RowLabel} does not know, where
 * they have dates as lines do. The first row and the last share a word that no other has, and differ by the lines between.
 */
final class DatedSummaries {
    private static final int TAIL = 3;
    private static final int MAX_LETTERS = 40;

    /** A null amount is a row with both a debit and a credit. */
    record Row(long number, String text, @Nullable BigDecimal amount) {}

    private final List<String> firstTexts = new ArrayList<>();
    private String lastText = "";
    private String stem = "";
    private @Nullable Row first;
    private final Deque<Row> tail = new ArrayDeque<>();
    private BigDecimal in = BigDecimal.ZERO;
    private BigDecimal out = BigDecimal.ZERO;
    private long sharing;

    /** Is shown every dated row's text first. */
    void learn(String text) {
        lastText = text;
        if (firstTexts.size() < 2) {
            firstTexts.add(RowLabel.letters(text));
        }
    }

    /** Whether it is worth showing the rows again, with their amounts, to {@link #add}. */
    boolean isLikely() {
        String last = RowLabel.letters(lastText);
        String text = firstTexts.size() < 2 ? "" : firstTexts.get(0);
        if (text.equals(last) || Math.max(text.length(), last.length()) > MAX_LETTERS) {
            return false;
        }
        int length = text.codePoints().anyMatch(Character::isIdeographic) ? 2 : 5;
        stem = IntStream.rangeClosed(0, text.length() - length)
                .mapToObj(at -> text.substring(at, at + length))
                .filter(part -> last.contains(part) && !firstTexts.get(1).contains(part))
                .findFirst()
                .orElse("");
        return !stem.isEmpty();
    }

    void add(Row row) {
        sharing += RowLabel.letters(row.text()).contains(stem) ? 1 : 0;
        if (first == null) {
            first = row;
        } else if (tail.add(row) && tail.size() > TAIL) {
            count(tail.remove());
        }
    }

    private void count(Row row) {
        BigDecimal amount = requireNonNullElse(row.amount(), BigDecimal.ZERO);
        in = in.add(amount.max(BigDecimal.ZERO));
        out = out.subtract(amount.min(BigDecimal.ZERO));
    }

    /** By row; empty if the sums do not bear it out. */
    Map<Long, RowLabel> found() {
        Row last = tail.pollLast();
        if (sharing != 2 || first == null || first.amount() == null || last == null || last.amount() == null) {
            return Map.of();
        }
        BigDecimal change = last.amount().subtract(first.amount());
        for (; ; count(tail.remove())) {
            BigDecimal net = in.subtract(out);
            if (in.add(out).signum() != 0
                    && change.abs().compareTo(net.abs()) == 0
                    && tail.stream().allMatch(this::isTurnover)) {
                boolean ascends = change.compareTo(net) == 0;
                Map<Long, RowLabel> found = new HashMap<>(Map.of(
                        first.number(),
                        ascends ? RowLabel.OPENING : RowLabel.CLOSING,
                        last.number(),
                        ascends ? RowLabel.CLOSING : RowLabel.OPENING));
                tail.forEach(row -> found.put(row.number(), RowLabel.TURNOVER));
                return found;
            }
            if (tail.isEmpty()) {
                return Map.of();
            }
        }
    }

    private boolean isTurnover(Row row) {
        BigDecimal amount = row.amount();
        return amount == null
                || Stream.of(in, out, in.subtract(out).abs()).anyMatch(sum -> sum.compareTo(amount.abs()) == 0);
    }
}
