package io.tallyport.files.mt940;

import static java.util.Objects.requireNonNullElse;

import io.tallyport.domain.Internal;
import io.tallyport.files.statement.BookedOn;
import io.tallyport.files.statement.StatementBuilder;
import io.tallyport.files.statement.Statements;
import java.io.IOException;
import java.io.Reader;
import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** SWIFT MT940, and MT942, which reports during the day; with or without their envelope. */
@Internal
public final class Mt940Reader {
    public static final Pattern SIGN =
            Pattern.compile("(?m)(^[\\s\\p{Cc}\uFEFF]{0,8}|\\{4:|@@):(20|25|28C|6[02][FM]|6[14]|86|NS):");

    private static final int MAX_FIELD = 128 << 10;
    private static final Pattern TAG =
            Pattern.compile("(?s)[\\s\\p{Cc}\uFEFF]*:(13D?|2[01]|25P?|28C?|34F|6[02][FMfm]?|6[145]|86|90[CD]|NS):(.*)");
    private static final String AMOUNT = "([0-9]{1,38}(?:[,.][0-9]{0,18})?)";
    private static final Pattern BALANCE =
            Pattern.compile("\\s*([CD])\\s?([0-9]{6})\\s?([A-Z]{3})?\\s*" + AMOUNT + "\\s*");
    private static final Pattern LINE = Pattern.compile(
            "(?s)\\s*([0-9]{6})(?:([0-9]{4})| {4})?([RE]?[CD])[A-Z]?\\s*" + AMOUNT + " ?[NFSM].{0,3}+(.*)");
    private static final Pattern DAMAGED_LINE =
            Pattern.compile("(?s).{0,4}[:;][0-9]{6}([0-9]{4})?R?[CD][A-Z]?[0-9]+[,.NFS].*");

    private static final Pattern TOTAL = Pattern.compile("\\s*([0-9]{1,5})([A-Z]{3})" + AMOUNT + "\\W*");

    private record Line(
            String where,
            BookedOn date,
            BigDecimal amount,
            String reference,
            String bankReference,
            StringBuilder text) {}

    private final Statements statements;
    private final List<String> pieces = new ArrayList<>();
    private String tag = "";
    private String where = "Line 1";
    private int size;
    private @Nullable StatementBuilder draft;
    private @Nullable Line line;

    /** By its mark, C or D, the sum of a report's lines, expected ones too. */
    private final Map<String, BigDecimal> totals = new HashMap<>();

    private Mt940Reader(Statements statements) {
        this.statements = statements;
    }

    public static void read(Reader file, Statements statements) throws IOException {
        Mt940Reader reader = new Mt940Reader(statements);
        StringBuilder text = new StringBuilder();
        long number = 1;
        int previous = 0;
        for (int c = file.read(); c >= 0; c = file.read()) {
            // Some German banks end lines with two at signs.
            boolean atSigns = c == '@' && previous == '@' && !text.isEmpty();
            if (c == '\r' || (c == '\n' && previous != '\r') || atSigns) {
                reader.take(text.substring(0, text.length() - (atSigns ? 1 : 0)), number++);
                text.setLength(0);
            } else if (c != '\n' && text.append((char) c).length() > MAX_FIELD) {
                throw Statements.fault("Line " + number, "is over 128 KiB");
            }
            previous = c;
        }
        reader.take(text.toString(), number);
        reader.endField();
        // A report has no last field, so only a broken line shows that it is cut.
        if (reader.draft != null
                && reader.draft.notice
                && !text.toString().matches("\\W*|-\\}.*")
                && !reader.tag.startsWith("90")) {
            throw Statements.fault("Line " + number, "the report ends inside a line, so the file is cut short");
        }
        reader.requireClosed("The end of the file");
    }

    private void take(String raw, long number) {
        String text = isOpen() || !raw.contains("{4:") ? raw : raw.substring(raw.indexOf("{4:") + 3);
        Matcher field = TAG.matcher(text);
        if (field.matches() && !isAWrappedTime(field)) {
            endField();
            tag = field.group(1).toUpperCase(Locale.ROOT);
            where = "Line " + number;
            pieces.add(field.group(2));
            size = 0;
        } else if (DAMAGED_LINE.matcher(text).matches()) {
            throw Statements.fault(
                    "Line " + number,
                    Statements.quote(text) + " looks like a statement line whose tag :61: is damaged");
        } else if (!text.isBlank()
                && tag.matches("61|86|NS")
                && !(draft != null && draft.notice && text.matches("-(\\}.*|[\\s\\p{Cc}]*)|\\{1:.*"))) {
            pieces.add(text);
            size += text.length() + 1;
            if (size > MAX_FIELD) {
                throw Statements.fault(where, "the field is over 128 KiB");
            }
        }
    }

    /** A time such as 16:25:37 can be broken so that a line starts with :25:. */
    private boolean isAWrappedTime(Matcher field) {
        return isOpen()
                && tag.equals("86")
                && field.group(1).matches("13|2[0158]")
                && field.group(2).matches("(?s)[0-5][0-9](\\D.*)?")
                && pieces.get(pieces.size() - 1).matches("(?s).*[0-9]");
    }

    private boolean isOpen() {
        return draft != null && draft.closing == null && !tag.startsWith("62");
    }

    private void endField() {
        switch (tag) {
            case "20" -> begin();
            case "25", "25P" -> account();
            case "60", "60F", "60M" -> open();
            case "61" -> line();
            case "86" -> addText(Mt940Text.of(pieces));
            case "NS" -> pieces.forEach(piece -> addText(piece.replaceFirst("^[0-9]{2}", "")));
            case "62", "62F", "62M" -> close();
            case "34F", "13", "13D", "90C", "90D" -> report();
            default -> {}
        }
        pieces.clear();
    }

    /** The fields by which an MT942 is known. Some banks put them in a statement too, where they say nothing new. */
    private void report() {
        String text = pieces.get(0).strip();
        if (draft == null || draft.opening != null) {
            return;
        }
        draft.notice = true;
        Matcher total = TOTAL.matcher(text);
        if (tag.equals("34F") && text.matches("[A-Z]{3}.*")) {
            draft.currency = text.substring(0, 3);
        } else if (tag.startsWith("13") && text.matches("[0-9]{2}(0[1-9]|1[0-2])[0-3][0-9].*")) {
            draft.madeOn = date(text.substring(0, 6));
        } else if (tag.startsWith("90")) {
            endLine();
            if (!total.matches()) {
                throw Statements.fault(where, Statements.quote(text) + " is not a total such as 2EUR12,50");
            }
            draft.currency = total.group(2);
            BigDecimal sum = totals.getOrDefault(tag.substring(2), BigDecimal.ZERO);
            if (sum.compareTo(amount(total.group(3), false)) != 0) {
                draft.doubt = "has the total " + total.group(3) + " in :" + tag + ":, and those lines sum to "
                        + sum.toPlainString();
            }
        }
    }

    private StatementBuilder begin() {
        requireClosed(where);
        totals.clear();
        draft = statements.begin();
        return draft;
    }

    private void requireClosed(String place) {
        if (draft != null && draft.notice) {
            endLine();
            draft.format = "mt942";
        } else if (draft != null && draft.closing == null) {
            throw Statements.fault(
                    place, "the statement before has no closing balance :62F:, so the file is cut short or damaged");
        }
    }

    private void account() {
        StatementBuilder current =
                draft == null || draft.closing != null || (draft.notice && !draft.bankAccount.isEmpty())
                        ? begin()
                        : draft;
        if (current.opening != null) {
            throw Statements.fault(where, "a second account :25: stands inside a statement");
        }
        current.bankAccount = Statements.clean(pieces.get(0), 100);
    }

    /** A further page may have no header of its own. */
    private void open() {
        StatementBuilder current = draft;
        if (current == null || current.closing != null) {
            String account = current == null ? "" : current.bankAccount;
            current = begin();
            current.bankAccount = account;
        }
        if (current.opening != null) {
            throw Statements.fault(where, "a statement has a second opening balance");
        }
        current.notice = false;
        current.madeOn = null;
        current.opening = balance(current);
    }

    private void close() {
        StatementBuilder current = opened();
        endLine();
        current.closing = balance(current);
    }

    private StatementBuilder opened() {
        if (draft == null || draft.opening == null || draft.closing != null) {
            throw Statements.fault(where, "the field :" + tag + ": has no opening balance :60F: before it");
        }
        return draft;
    }

    private StatementBuilder.Balance balance(StatementBuilder current) {
        Matcher form = BALANCE.matcher(pieces.get(0).replaceFirst("(-\\}.*|\\p{Cc}+)$", ""));
        if (!form.matches()) {
            throw Statements.fault(
                    where, Statements.quote(pieces.get(0)) + " is not a balance such as C260131EUR1234,56");
        }
        String currency = requireNonNullElse(form.group(3), current.currency);
        if (!current.currency.isEmpty() && !current.currency.equals(currency)) {
            throw Statements.fault(where, "a statement in " + current.currency + " closes in " + currency);
        }
        current.currency = currency;
        return new StatementBuilder.Balance(
                amount(form.group(4), form.group(1).equals("D")),
                form.group(2).equals("000000") ? null : date(form.group(2)));
    }

    private void line() {
        if (draft == null || !draft.notice) {
            opened();
        }
        endLine();
        int used = LINE.matcher(pieces.get(0)).matches() ? 1 : Math.min(2, pieces.size());
        Matcher form = LINE.matcher(String.join("", pieces.subList(0, used)));
        if (!form.matches()) {
            throw Statements.fault(
                    where,
                    Statements.quote(pieces.get(0)) + " is not a statement line such as 2601310131D12,50NTRFNONREF");
        }
        String mark = form.group(3);
        totals.merge(mark.matches("E?D|RC") ? "D" : "C", amount(form.group(4), false), BigDecimal::add);
        if (mark.startsWith("E")) {
            statements.warn("pending", where + " is only expected, and is left out, as are any others that are.");
            return;
        }
        String[] references = form.group(5).split("//", 2);
        String own = references[0].replaceFirst("^\\s*NO[NT]?REF\\b", "").strip();
        String banks = references.length < 2
                ? ""
                : references[1].replaceFirst("^\\s*NO[NT]?REF\\b", "").strip();
        LocalDate value = date(form.group(1));
        line = new Line(
                where,
                form.group(2) == null || form.group(2).equals("0000")
                        ? BookedOn.of(value).floating()
                        : BookedOn.of(booked(value, form.group(2))),
                amount(form.group(4), form.group(3).matches("D|RC")),
                own.isEmpty() ? banks : own,
                own.isEmpty() ? "" : banks,
                new StringBuilder());
        pieces.subList(used, pieces.size()).forEach(this::addText);
    }

    private void addText(String text) {
        if (line != null && line.text().length() < MAX_FIELD) {
            line.text().append(' ').append(text);
        }
    }

    private void endLine() {
        if (line != null) {
            statements.add(
                    line.where(),
                    line.date(),
                    line.amount(),
                    line.reference(),
                    line.text().toString(),
                    line.bankReference());
        }
        line = null;
    }

    private static BigDecimal amount(String digits, boolean out) {
        BigDecimal amount = new BigDecimal(digits.replace(',', '.'));
        return out ? amount.negate() : amount;
    }

    private LocalDate date(String digits) {
        int year = Integer.parseInt(digits.substring(0, 2));
        return date(year + (year < 80 ? 2000 : 1900), digits.substring(2));
    }

    /** Banks that count 30 days to every month have a 30 February, which is the month's end. */
    private LocalDate date(int year, String monthAndDay) {
        int month = Integer.parseInt(monthAndDay.substring(0, 2));
        int day = Integer.parseInt(monthAndDay.substring(2));
        try {
            return month == 2 && (day == 29 || day == 30)
                    ? YearMonth.of(year, 2).atEndOfMonth()
                    : LocalDate.of(year, month, day);
        } catch (DateTimeException e) {
            throw Statements.fault(where, "month " + month + " has no day " + day);
        }
    }

    /** The booking date has no year, and is the one nearest to the value date. */
    private LocalDate booked(LocalDate value, String monthAndDay) {
        return IntStream.of(0, -1, 1)
                .mapToObj(years -> date(value.getYear() + years, monthAndDay))
                .min(Comparator.comparingLong(day -> Math.abs(ChronoUnit.DAYS.between(day, value))))
                .orElseThrow();
    }
}
