package io.tallyport.files.bai2;

import static java.util.Objects.requireNonNull;

import io.tallyport.domain.Internal;
import io.tallyport.files.statement.BookedOn;
import io.tallyport.files.statement.StatementBuilder;
import io.tallyport.files.statement.Statements;
import java.io.IOException;
import java.io.Reader;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.time.format.ResolverStyle;
import java.util.Currency;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** BAI2. Each account of each group is a statement of one day. */
@Internal
public final class Bai2Reader {
    public static final Pattern SIGN =
            Pattern.compile("\\A01,[^,\\n]*,[^,\\n]*,[0-9]{6},(?s:.{0,300}?)[/\\r\\n]\\s*(02|88|99),");

    private static final DateTimeFormatter DAY =
            DateTimeFormatter.ofPattern("uuMMdd", Locale.ROOT).withResolverStyle(ResolverStyle.STRICT);

    private final Statements statements;
    private @Nullable LocalDate day;
    private String groupCurrency = "";
    private boolean sameDay;
    private @Nullable StatementBuilder draft;
    private BigInteger total = BigInteger.ZERO;
    private boolean ended;

    private Bai2Reader(Statements statements) {
        this.statements = statements;
    }

    public static void read(Reader file, Statements statements) throws IOException {
        Bai2Reader reader = new Bai2Reader(statements);
        Bai2Record.read(file, reader::take);
        if (!reader.ended) {
            throw Statements.fault("The end of the file", "there is no trailer 99, so the file is cut short");
        }
    }

    private void take(Bai2Record record) {
        if ((draft != null) != record.code.matches("16|49")) {
            throw Statements.fault(
                    record.where,
                    draft == null
                            ? "the record " + record.code + " stands in no account"
                            : "the account before has no trailer 49");
        }
        ended = record.code.equals("99");
        switch (record.code) {
            case "02" -> group(record);
            case "03" -> account(record);
            case "16" -> detail(record, requireNonNull(draft));
            case "49" -> endAccount(record, requireNonNull(draft));
            default -> day = null;
        }
    }

    private void group(Bai2Record record) {
        record.skip(2);
        String status = record.next();
        if (status.matches("[24]")) {
            throw Statements.fault(
                    record.where,
                    status.equals("2")
                            ? "the group deletes an earlier one. Remove that upload instead"
                            : "the group is only a test");
        }
        if (status.equals("3")) {
            statements.warn(
                    "group",
                    record.where
                            + " starts a group that replaces an earlier one. If that was uploaded, remove it first.");
        }
        String date = record.next();
        try {
            day = LocalDate.parse(date, DAY);
        } catch (DateTimeException e) {
            throw Statements.fault(record.where, Statements.quote(date) + " is not a date such as 260131");
        }
        record.skip(1);
        groupCurrency = record.next();
        sameDay = record.next().matches("[34]");
    }

    private void account(Bai2Record record) {
        if (day == null) {
            throw Statements.fault(record.where, "the account stands in no group");
        }
        StatementBuilder current = statements.begin();
        draft = current;
        total = BigInteger.ZERO;
        current.bankAccount = Statements.clean(record.next(), 100);
        current.currency = Statements.clean(
                Stream.of(record.next(), groupCurrency, "USD")
                        .filter(code -> !code.isEmpty())
                        .findFirst()
                        .orElseThrow(),
                32);
        current.madeOn = day;
        current.notice = sameDay;
        current.format += sameDay ? ":same-day" : "";
        while (record.hasMore()) {
            String type = record.next();
            if (type.isEmpty()) {
                // Some banks end a record with one comma too many.
                continue;
            }
            BigDecimal amount = amount(record, current);
            record.skip(1);
            skipFunds(record);
            if (amount != null && type.equals("010")) {
                current.opening = new StatementBuilder.Balance(amount, day);
            } else if (amount != null && type.equals("015")) {
                current.closing = new StatementBuilder.Balance(amount, day);
            }
        }
    }

    private void detail(Bai2Record record, StatementBuilder current) {
        String type = record.next();
        BigDecimal amount = amount(record, current);
        if (type.equals("890")) {
            return;
        }
        boolean in = type.matches("[1-3][0-9]{2}|9[2-5][0-9]");
        if (!in && !type.matches("[4-6][0-9]{2}|9[6-9][0-9]")) {
            throw Statements.fault(
                    record.where, "the type " + Statements.quote(type) + " is neither a credit nor a debit");
        }
        if (amount == null || amount.signum() < 0) {
            throw Statements.fault(record.where, "the transaction has no amount, or one with a sign");
        }
        skipFunds(record);
        List<String> ids = Stream.of(record.next(), record.next())
                .filter(id -> !id.matches("0*|NONREF"))
                .distinct()
                .toList();
        // The customer's reference comes second, and tells more than the bank's.
        statements.add(
                record.where,
                BookedOn.of(requireNonNull(day)),
                in ? amount : amount.negate(),
                ids.isEmpty() ? "" : ids.get(ids.size() - 1),
                record.rest(),
                ids.size() == 2 ? ids.get(0) : "");
    }

    private void endAccount(Bai2Record record, StatementBuilder current) {
        String stated = record.next();
        if (stated.matches("[-+]?[0-9]{1,40}") && !new BigInteger(stated).equals(total)) {
            statements.warn(
                    "control",
                    record.where + " has a control total that differs from the sum of its account's amounts.");
        }
        current.dropPartialBalances();
        draft = null;
    }

    /** Amounts are in the currency's smallest unit. */
    private @Nullable BigDecimal amount(Bai2Record record, StatementBuilder current) {
        String digits = record.next();
        if (digits.isEmpty()) {
            return null;
        }
        if (!digits.matches("[-+]?[0-9]{1,30}")) {
            throw Statements.fault(record.where, Statements.quote(digits) + " is not an amount in cents");
        }
        total = total.add(new BigInteger(digits));
        try {
            return new BigDecimal(
                    new BigInteger(digits),
                    Math.max(0, Currency.getInstance(current.currency).getDefaultFractionDigits()));
        } catch (IllegalArgumentException e) {
            throw Statements.fault(
                    record.where, Statements.quote(current.currency) + " is no currency, so its decimals are unknown");
        }
    }

    /** When the money becomes available, in a number of fields that depends on the first. */
    private static void skipFunds(Bai2Record record) {
        String type = record.next().toUpperCase(Locale.ROOT);
        String count = type.equals("D") ? record.next() : "0";
        if (!type.matches("[0-9ZSVD]?") || !count.matches("[0-9]{1,3}")) {
            throw Statements.fault(record.where, Statements.quote(type) + " does not say when funds are available");
        }
        record.skip(type.equals("S") ? 3 : type.equals("V") ? 2 : 2 * Integer.parseInt(count));
    }
}
