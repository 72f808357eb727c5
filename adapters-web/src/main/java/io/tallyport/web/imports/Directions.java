package io.tallyport.web.imports;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.tallyport.domain.input.Rejection;
import java.math.BigDecimal;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds which way the lines of a bank's table go: by their signs, by marks such as {@code DR}, or by a column that says so. */
final class Directions {
    private static final Pattern OUT =
            Pattern.compile("(?iu)-|d|dr|db|dbit|d[eé]bito?|debet|s|soll|af|out|outgoing|withdrawal|belastung|ausgang");
    private static final Pattern IN =
            Pattern.compile("(?iu)\\+|c|cr|crdt|cr[eé]dito?|h|haben|bij|in|incoming|deposit|gutschrift|eingang");
    private static final Pattern MARKED = Pattern.compile("(?i)(.*[0-9)])\\h*(dr|cr|db|d|c|s|h)\\.?|(dr|cr)\\h+(.*)");
    private static final List<String> FIGURES = List.of("amount", "debit", "credit", "balance");

    private final Columns columns;
    private final Mapping.Negative negative;

    /** By the place of a column that nothing reads, what the lines show of it. */
    private final Map<Integer, Evidence> unread = new TreeMap<>();

    private final Evidence given = new Evidence();
    private final Set<String> withNegatives = new HashSet<>();
    private final Set<String> withPositives = new HashSet<>();
    private boolean creditsAreMarked;
    private boolean debitsAreMarked;

    private static final class Evidence {
        long out;
        long in;
        long neither;
        long against;

        void see(@Nullable String text, boolean negative) {
            int sign = sign(text);
            out += sign < 0 ? 1 : 0;
            in += sign > 0 ? 1 : 0;
            neither += sign == 0 ? 1 : 0;
            against += sign != 0 && (sign < 0) != negative ? 1 : 0;
        }
    }

    Directions(Columns columns) {
        this.columns = columns;
        this.negative = columns.mapping.negative();
        Stream.concat(columns.ignored().stream(), columns.filters.keySet().stream())
                .limit(200)
                .forEach(place -> unread.put(place, new Evidence()));
        // One bank calls its column of DEBIT and CREDIT "Details".
        Optional.ofNullable(columns.places.get("description")).ifPresent(place -> unread.put(place, new Evidence()));
    }

    private static int sign(@Nullable String text) {
        return text == null || text.length() > 12
                ? 0
                : OUT.matcher(text).matches() ? -1 : IN.matcher(text).matches() ? 1 : 0;
    }

    /** Turns a mark beside a figure into its sign, and a dash that stands for nothing into a blank. Returns the amount's mark, or 0. */
    static int tidy(Cells cells) {
        int amountsMark = 0;
        for (String field : FIGURES) {
            String text = cells.text(field);
            Matcher marked = text == null || text.length() > 100 ? null : MARKED.matcher(text);
            if (marked != null && marked.matches()) {
                int sign = sign(requireNonNullElse(marked.group(2), marked.group(3)));
                String figure = requireNonNullElse(marked.group(1), marked.group(4));
                boolean signed = field.equals("amount") || field.equals("balance");
                cells.restore(
                        field, Cell.of(signed && sign < 0 && !figure.matches("[-(\u2212].*") ? "-" + figure : figure));
                amountsMark = field.equals("amount") ? sign : amountsMark;
            } else if (text != null && text.matches("[-\u2013\u2014]{1,2}")) {
                cells.clear(field);
            }
        }
        return amountsMark;
    }

    /** Is shown every line before any is read. */
    void learn(Cells cells, List<String> texts, int mark) {
        for (String field : List.of("amount", "debit", "credit")) {
            WrittenAmount amount = cells.amount(field);
            if (amount == null || !amount.digits().matches(".*[1-9].*")) {
                continue;
            }
            (amount.negative() ? withNegatives : withPositives).add(mark == 0 ? field : "marked");
            if (field.equals("amount")) {
                creditsAreMarked |= mark > 0;
                debitsAreMarked |= mark < 0;
                given.see(cells.text("sign"), amount.negative());
                unread.forEach((place, evidence) ->
                        evidence.see(place < texts.size() ? texts.get(place) : "", amount.negative()));
            }
        }
    }

    private boolean isSigned() {
        return (withNegatives.contains("amount") || debitsAreMarked) && negative != Mapping.Negative.ABSOLUTE;
    }

    /** A column that is not called a sign, and has nothing else. */
    private Optional<Integer> foundColumn() {
        return columns.mapping.columns().containsKey("sign")
                ? Optional.empty()
                : unread.entrySet().stream()
                        .filter(column -> column.getValue().neither == 0 && column.getValue().out > 0)
                        .map(Map.Entry::getKey)
                        .findFirst();
    }

    /** Refuses a file whose amounts could go either way. */
    void settle(Remarks remarks) {
        if (!columns.has("amount")
                || columns.has("sign")
                || isSigned()
                || creditsAreMarked
                || foundColumn().isPresent()
                || negative == Mapping.Negative.SWAP) {
            return;
        }
        unread.entrySet().stream()
                .filter(column -> column.getValue().out > 0
                        && !column.getKey().equals(columns.places.get("description"))
                        && !columns.mapping.columns().containsKey("sign"))
                .findFirst()
                .ifPresent(column -> {
                    throw Rejection.invalid(
                            "file",
                            "has no amount below zero, and its column "
                                    + Remarks.shorten(columns.header.names().get(column.getKey()))
                                    + " calls some lines debits and others neither debits nor credits. Give it a column of D and C, or set value.sign=C if all is money in");
                });
        remarks.warn(
                "unsigned",
                () ->
                        "No amount is below zero, so every line is read as money into the bank. If a column says which way each goes, set column.sign=HEADER.");
    }

    /** Positive for money into the bank; null for a line with no amount. {@code figure} reads a field. */
    @Nullable
    BigDecimal amount(Cells cells, List<String> texts, int mark, Function<String, @Nullable BigDecimal> figure) {
        BigDecimal amount = columns.has("amount")
                ? directed(cells, texts, mark, figure.apply("amount"))
                : ofSides(cells, figure.apply("debit"), figure.apply("credit"));
        return amount != null && negative == Mapping.Negative.SWAP ? amount.negate() : amount;
    }

    private @Nullable BigDecimal directed(Cells cells, List<String> texts, int mark, @Nullable BigDecimal amount) {
        if (amount == null || amount.signum() == 0 || mark != 0) {
            return amount;
        }
        Integer place = columns.has("sign") ? null : foundColumn().orElse(null);
        if (place == null && !columns.has("sign")) {
            // A card's statement marks its credits alone.
            return creditsAreMarked && !isSigned() ? amount.negate() : amount;
        }
        Evidence evidence = place == null ? given : requireNonNull(unread.get(place));
        int sign = sign(place == null ? cells.text("sign") : place < texts.size() ? texts.get(place) : null);
        if (isSigned() && evidence.against < evidence.out + evidence.in) {
            if (sign != 0 && sign != amount.signum()) {
                cells.fault(
                        "amount",
                        "has another sign than its line's debit or credit mark. Set negative=absolute to go by the marks, or column.sign= to go by the amounts");
            }
            return amount;
        }
        if (sign == 0 && !isSigned()) {
            cells.fault("sign", "says neither debit nor credit. Write D or C, or - or +");
        }
        return sign == 0 ? amount : amount.abs().multiply(BigDecimal.valueOf(sign));
    }

    /** Some banks give every debit a minus sign. Where only some have one, those go the other way. */
    private @Nullable BigDecimal ofSides(Cells cells, @Nullable BigDecimal debit, @Nullable BigDecimal credit) {
        if (debit != null && credit != null && debit.signum() != 0 && credit.signum() != 0) {
            cells.fault("credit", "stands beside a debit, and a line goes one way");
        }
        if (debit == null && credit == null) {
            return null;
        }
        return side("credit", credit).subtract(side("debit", debit));
    }

    private BigDecimal side(String field, @Nullable BigDecimal figure) {
        return figure == null
                ? BigDecimal.ZERO
                : negative == Mapping.Negative.ABSOLUTE || !withPositives.contains(field) ? figure.abs() : figure;
    }
}
