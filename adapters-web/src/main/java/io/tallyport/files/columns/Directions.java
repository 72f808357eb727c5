package io.tallyport.files.columns;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.tallyport.domain.Internal;
import io.tallyport.domain.input.Rejection;
import io.tallyport.files.input.Remarks;
import io.tallyport.files.table.Cell;
import io.tallyport.files.table.ColumnMapping;
import io.tallyport.files.value.WrittenAmount;
import java.math.BigDecimal;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds which way the lines of a bank's table go: by their signs, by marks such as {@code DR}, or by a column that says so. */
@Internal
public final class Directions {
    private static final Pattern OUT =
            Pattern.compile("(?iu)-|d|dr|db|dbit|d[eé]bito?|debet|s|soll|af|out|outgoing|withdrawal|belastung|ausgang");
    private static final Pattern IN = Pattern.compile(
            "(?iu)\\+|c|cr|crdt|cr[eé]dito?|h|haben|bij|in|incoming|deposit|gutschrift|eingang|k|kredit|kreedit|kreditas|inflow|income|avere|haber|abono|ma|money in|paid in");

    /** Version 1.1 did not know these, and read their lines as money in. */
    private static final Pattern ALSO_OUT =
            Pattern.compile("(?iu)deebet|debetas|outflow|expense|dare|debe|cargo|wn|money out|paid out");

    private static final Pattern OF_A_CARD =
            Pattern.compile("(?iu).*(card|merchant|kaart|karte|carte|händler|handelaar).*");
    private static final int MAX_MARKS = 8;
    private static final String UNDO = ". If the file is uploaded already, remove that upload first.";
    private static final Pattern MARKED = Pattern.compile("(?i)(.*[0-9)])\\h*(dr|cr|db|d|c|s|h)\\.?|(dr|cr)\\h+(.*)");
    private static final List<String> FIGURES = List.of("amount", "debit", "credit", "balance");

    private final Columns columns;
    private final ColumnMapping.Negative negative;
    private final List<String> debitMarks;

    /** By the place of a column that nothing reads, what the lines show of it. */
    private final Map<Integer, Evidence> unread = new TreeMap<>();

    private final Evidence given = new Evidence();
    private final Set<String> withNegatives = new HashSet<>();
    private final Set<String> withPositives = new HashSet<>();
    private boolean creditsAreMarked;
    private boolean debitsAreMarked;
    private long positives;
    private long negatives;

    /** Whether amounts have marks where version 1.1 did not look: in a workbook's format, or in a column with no header. */
    private boolean marksWereMissed;

    private final class Evidence {
        final Set<String> marks = new TreeSet<>();
        long out;
        long in;
        long neither;
        long against;

        void see(@Nullable String text, boolean negative) {
            if (text != null && !text.isEmpty() && marks.size() <= MAX_MARKS) {
                marks.add(Remarks.shorten(text));
            }
            int sign = this == given ? givenSign(text) : sign(text);
            out += sign < 0 ? 1 : 0;
            in += sign > 0 ? 1 : 0;
            neither += sign == 0 ? 1 : 0;
            against += sign != 0 && (sign < 0) != negative ? 1 : 0;
        }
    }

    public Directions(Columns columns, List<String> debitMarks) {
        if (!debitMarks.isEmpty() && !columns.has("sign")) {
            throw Rejection.invalid("debitMark", "needs column.sign=HEADER, the column that has the marks");
        }
        this.debitMarks = debitMarks;
        this.columns = columns;
        this.negative = columns.mapping.negative();
        Stream.concat(columns.ignored().stream(), columns.filters.keySet().stream())
                .limit(200)
                .forEach(place -> unread.put(place, new Evidence()));
        // One bank calls its column of DEBIT and CREDIT "Details".
        Stream.of("description", "status")
                .map(columns.places::get)
                .filter(Objects::nonNull)
                .forEach(place -> unread.put(place, new Evidence()));
    }

    static int sign(@Nullable String text) {
        return text == null || text.length() > 12
                ? 0
                : OUT.matcher(text).matches() || ALSO_OUT.matcher(text).matches()
                        ? -1
                        : IN.matcher(text).matches() ? 1 : 0;
    }

    private int givenSign(@Nullable String text) {
        return debitMarks.isEmpty() || text == null
                ? sign(text)
                : debitMarks.stream().anyMatch(text::equalsIgnoreCase) ? -1 : 1;
    }

    /** Turns a mark beside a figure into its sign, and a dash that stands for nothing into a blank. Returns the amount's mark, or 0. */
    public int tidy(Cells cells, List<String> texts) {
        int amountsMark = 0;
        for (String field : FIGURES) {
            int beside = markBeside(cells, field, texts);
            if (beside != 0) {
                Cell cell = cells.cell(field);
                String digits = cell.text().replaceFirst("^[-+]\\h*", "");
                cells.restore(field, new Cell(beside < 0 ? "-" + digits : digits, cell.kind(), cell.currency()));
                amountsMark = field.equals("amount") ? beside : amountsMark;
                marksWereMissed |= field.equals("amount");
                continue;
            }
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

    private int markBeside(Cells cells, String field, List<String> texts) {
        Integer place = columns.places.get(field);
        if (place == null || cells.text(field) == null || field.equals("debit") || field.equals("credit")) {
            return 0;
        }
        List<String> names = columns.header.names();
        boolean unnamed = place + 1 < texts.size()
                && (place + 1 >= names.size() || names.get(place + 1).isEmpty())
                && !columns.places.containsValue(place + 1);
        return switch (cells.cell(field).kind()) {
            case DEBIT -> -1;
            case CREDIT -> 1;
            default ->
                unnamed
                                && texts.get(place + 1).matches("(?i)dr|cr|[dcsh]")
                                && !cells.cell(field).text().startsWith("-")
                        ? sign(texts.get(place + 1))
                        : 0;
        };
    }

    /** Is shown every line before any is read. */
    public void learn(Cells cells, List<String> texts, int mark) {
        for (String field : List.of("amount", "debit", "credit")) {
            WrittenAmount amount = cells.amount(field);
            if (amount == null || !amount.digits().matches(".*[1-9].*")) {
                continue;
            }
            (amount.negative() ? withNegatives : withPositives).add(mark == 0 ? field : "marked");
            if (field.equals("amount")) {
                positives += amount.negative() ? 0 : 1;
                negatives += amount.negative() ? 1 : 0;
                creditsAreMarked |= mark > 0;
                debitsAreMarked |= mark < 0;
                given.see(cells.text("sign"), amount.negative());
                unread.forEach((place, evidence) ->
                        evidence.see(place < texts.size() ? texts.get(place) : "", amount.negative()));
            }
        }
    }

    private boolean isSigned() {
        return (withNegatives.contains("amount") || debitsAreMarked) && negative != ColumnMapping.Negative.ABSOLUTE;
    }

    /** A column that is not called a sign, and has nothing else. */
    public Optional<Integer> foundColumn() {
        return columns.mapping.columns().containsKey("sign")
                ? Optional.empty()
                : unread.entrySet().stream()
                        .filter(column -> column.getValue().neither == 0 && column.getValue().out > 0)
                        .map(Map.Entry::getKey)
                        .findFirst();
    }

    /** Whether anything but the amounts' own signs says which way lines go. */
    public boolean areCertain() {
        return !columns.has("amount")
                || columns.has("sign")
                || creditsAreMarked
                || debitsAreMarked
                || foundColumn().isPresent()
                || negative == ColumnMapping.Negative.SWAP
                || columns.processor != null;
    }

    /** Refuses a file whose amounts could go either way. */
    public void settle(Remarks remarks) {
        if (!debitMarks.isEmpty() && given.out == 0 && given.in > 0) {
            remarks.warn(
                    "debitMark",
                    () -> "No line has a mark that debitMark names, so all are money in. The marks are: "
                            + String.join(", ", given.marks) + ".");
        }
        if (areCertain() || positives == 0) {
            return;
        }
        if (isSigned()) {
            if (positives > negatives && columns.header.names().stream().anyMatch(OF_A_CARD.asMatchPredicate())) {
                remarks.warn(
                        "card",
                        () ->
                                "Most amounts are above zero, and are read as money into the bank. If they are a card's purchases, set negative=swap"
                                        + UNDO);
            }
            return;
        }
        marked(evidence -> evidence.out > 0).ifPresent(column -> {
            throw Rejection.invalid(
                    "file",
                    "has no amount below zero, and its column " + name(column)
                            + " calls some lines debits and others neither debits nor credits. Set " + naming(column));
        });
        Optional<Integer> marks = marked(evidence ->
                evidence.marks.size() == 2 && evidence.marks.stream().allMatch(mark -> mark.matches("\\p{L}{1,3}")));
        remarks.warn(
                "unsigned",
                () -> "No amount is below zero, so every line is read as money into the bank. "
                        + marks.map(column -> "If the column " + name(column) + " says which way each goes, set "
                                        + naming(column))
                                .orElse("If all are money out, as a card's purchases are, set negative=swap")
                        + UNDO);
    }

    private Optional<Integer> marked(Predicate<Evidence> likely) {
        return unread.entrySet().stream()
                .filter(column -> likely.test(column.getValue())
                        && !column.getKey().equals(columns.places.get("description"))
                        && !columns.mapping.columns().containsKey("sign"))
                .map(Map.Entry::getKey)
                .findFirst();
    }

    private String name(int place) {
        return Remarks.shorten(columns.header.names().get(place));
    }

    private String naming(int place) {
        return "column.sign=" + name(place) + " and " + debitMarkAdvice(requireNonNull(unread.get(place)));
    }

    private static String debitMarkAdvice(Evidence column) {
        return "debitMark= to all of its marks that mean money out, with commas between. It has "
                + String.join(", ", column.marks) + (column.marks.size() > MAX_MARKS ? " and more" : "");
    }

    /** What to say if the balances do not fit the lines, and the signs may be the cause. */
    public @Nullable String ifUnbalanced(boolean fitsTheOtherWay) {
        if (areCertain()) {
            return null;
        }
        if (fitsTheOtherWay) {
            return "Its balance moves against its amounts. If an amount above zero is money out, set negative=swap. If it is money in, leave the balance out with column.balance=";
        }
        return isSigned()
                ? null
                : "No amount is below zero, so it seems to lack their signs. Download it with signs, or with a column of debits and one of credits";
    }

    /** A balance that stands where amounts do has their marks, or none. */
    public BigDecimal ofBalance(Cells cells, List<String> texts, int mark, BigDecimal figure) {
        int sign = mark != 0 || isSigned() ? 0 : signOf(cells, texts);
        BigDecimal balance = sign != 0
                ? figure.abs().multiply(BigDecimal.valueOf(sign))
                : mark == 0 && creditsAreMarked && !isSigned() ? figure.negate() : figure;
        return negative == ColumnMapping.Negative.SWAP ? balance.negate() : balance;
    }

    private int signOf(Cells cells, List<String> texts) {
        return columns.has("sign")
                ? givenSign(cells.text("sign"))
                : foundColumn()
                        .filter(place -> place < texts.size())
                        .map(place -> sign(texts.get(place)))
                        .orElse(0);
    }

    /** Whether version 1.1 took this line's amount as it is written. */
    public boolean wasMissed(Cells cells, List<String> texts) {
        return marksWereMissed
                || (!columns.has("sign")
                        && !isSigned()
                        && foundColumn()
                                .filter(place -> place < texts.size()
                                        && ALSO_OUT.matcher(texts.get(place)).matches())
                                .isPresent());
    }

    /** Positive for money into the bank; null for a line with no amount. {@code figure} reads a field. */
    public @Nullable BigDecimal amount(
            Cells cells, List<String> texts, int mark, Function<String, @Nullable BigDecimal> figure) {
        BigDecimal amount = columns.has("amount")
                ? directed(cells, texts, mark, figure.apply("amount"))
                : ofSides(cells, figure.apply("debit"), figure.apply("credit"));
        return amount != null && negative == ColumnMapping.Negative.SWAP ? amount.negate() : amount;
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
        int sign = signOf(cells, texts);
        if (isSigned() && evidence.against < evidence.out + evidence.in) {
            if (sign != 0 && sign != amount.signum()) {
                cells.fault(
                        "amount",
                        "has another sign than its line's debit or credit mark. Set negative=absolute to go by the marks, or column.sign= to go by the amounts");
            }
            return amount;
        }
        if (sign == 0 && !isSigned()) {
            cells.fault(
                    "sign",
                    cells.text("sign") == null
                            ? "must not be empty"
                            : "says neither debit nor credit. Set " + debitMarkAdvice(given));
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
                : negative == ColumnMapping.Negative.ABSOLUTE || !withPositives.contains(field) ? figure.abs() : figure;
    }
}
