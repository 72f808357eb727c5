package io.tallyport.files.ofx;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.tallyport.domain.Internal;
import io.tallyport.domain.bank.Booking;
import io.tallyport.domain.bank.Correction;
import io.tallyport.files.statement.BookedOn;
import io.tallyport.files.statement.StatementBuilder;
import io.tallyport.files.statement.Statements;
import java.io.IOException;
import java.io.Reader;
import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** OFX 1 and 2: the statements of bank accounts and cards. */
@Internal
public final class OfxReader {
    private static final Set<String> FIELDS = Set.of(
            "TRNTYPE",
            "DTPOSTED",
            "TRNAMT",
            "FITID",
            "CHECKNUM",
            "REFNUM",
            "NAME",
            "EXTDNAME",
            "MEMO",
            "CURSYM",
            "CORRECTFITID",
            "CORRECTACTION",
            "BALAMT",
            "DTASOF");
    private static final Pattern AMOUNT = Pattern.compile("[-+]? ?([0-9]{1,38}([.,][0-9]{0,18})?|[.,][0-9]{1,18})");
    private static final Pattern GROUPED =
            Pattern.compile("[-+]?[0-9]{1,3}((,[0-9]{3}){1,9}\\.|(\\.[0-9]{3}){1,9},)[0-9]{1,18}");
    private static final Pattern DATE = Pattern.compile("(?s)([0-9]{4})-?([0-9]{2})-?([0-9]{2}).*");
    private static final Pattern TIME = Pattern.compile(
            "[0-9]{8}([01][0-9]|2[0-3])([0-5][0-9])([0-5][0-9])?(?:[.:][0-9]+)?\\s*\\[([-+]?)(1[0-4]|0?[0-9])(?:\\.([0-9]{1,2}))?(?::.*)?]");

    private final Statements statements;
    private final Map<String, String> fields = new HashMap<>();

    /** The aggregate whose fields are being collected, and where it starts. */
    private String inside = "";

    private String start = "";
    private @Nullable StatementBuilder draft;
    private boolean investments;
    private boolean converted;
    private boolean failed;
    private boolean ended;

    private OfxReader(Statements statements) {
        this.statements = statements;
    }

    public static void read(Reader file, Statements statements) throws IOException {
        OfxReader reader = new OfxReader(statements);
        new OfxTags(file).read(reader::take);
        if (!reader.ended || reader.draft != null) {
            throw Statements.fault(
                    "The end of the file",
                    "a statement or the tag OFX is not closed, so the file is cut short or damaged");
        }
    }

    private void take(String tag, String text, String where) {
        switch (tag) {
            case "OFX", "/OFX" -> ended = tag.startsWith("/");
            case "STMTRS", "CCSTMTRS", "INVSTMTRS" -> {
                endStatement(where);
                draft = statements.begin();
                investments = tag.startsWith("INV");
            }
            case "/STMTRS", "/CCSTMTRS", "/INVSTMTRS" -> endStatement(where);
            case "STMTTRN", "STMTTRNP", "LEDGERBAL", "AVAILBAL", "BALLIST" -> {
                endAggregate();
                inside = tag;
                start = where;
            }
            case "/STMTTRN", "/STMTTRNP", "/LEDGERBAL", "/AVAILBAL", "/BALLIST", "/BANKTRANLIST" -> endAggregate();
            case "CURRENCY", "ORIGCURRENCY" -> converted = tag.startsWith("ORIG");
            case "INVTRAN" ->
                throw Statements.fault(where, "the statement has trades in securities, whose cash is in no bank line");
            case "SEVERITY" -> failed = text.equalsIgnoreCase("ERROR");
            case "MESSAGE", "/STATUS" -> {
                if (failed) {
                    throw Statements.fault(
                            where,
                            "the bank answered with an error" + (text.isEmpty() ? "" : ", " + Statements.quote(text)));
                }
            }
            default -> field(tag, text, where);
        }
    }

    private void field(String tag, String text, String where) {
        if (tag.equals("TRNAMT") && (draft == null || !inside.startsWith("STMTTRN") || fields.containsKey(tag))) {
            throw Statements.fault(where, "an amount stands in no transaction of its own, or in no statement");
        }
        if (!inside.isEmpty()) {
            if (FIELDS.contains(tag) && !text.isEmpty() && !(converted && tag.equals("CURSYM"))) {
                fields.putIfAbsent(tag, text);
            }
        } else if (draft != null && tag.equals("DTSTART")) {
            draft.startsOn = day(text).map(BookedOn::day).orElse(null);
        } else if (draft != null && tag.equals("DTEND")) {
            draft.endsOn = day(text).map(BookedOn::day).orElse(null);
        } else if (draft != null && tag.equals("CURDEF")) {
            draft.currency = Statements.clean(text, 32).toUpperCase(Locale.ROOT);
        } else if (draft != null && tag.matches("BANKID|ACCTID") && !text.isEmpty()) {
            draft.bankAccount =
                    Statements.clean((draft.bankAccount.isEmpty() ? "" : draft.bankAccount + "/") + text, 100);
        }
    }

    private void endStatement(String where) {
        endAggregate();
        if (draft != null && investments && draft.lines == 0) {
            throw Statements.fault(where, "the statement is of securities, and has no bank line");
        }
        draft = null;
    }

    private void endAggregate() {
        if (inside.equals("STMTTRN")) {
            transaction();
        } else if (inside.equals("STMTTRNP")) {
            statements.warn("pending", start + " is pending, and is left out, as are any others that are.");
        } else if (draft != null && inside.equals("LEDGERBAL") && fields.containsKey("BALAMT")) {
            draft.closing = new StatementBuilder.Balance(
                    amount("BALAMT"),
                    fields.getOrDefault("DTASOF", "").matches("0*")
                            ? null
                            : date("DTASOF").day());
        }
        inside = "";
        fields.clear();
    }

    private void transaction() {
        String corrected = Statements.clean(fields.getOrDefault("CORRECTFITID", ""), Booking.MAX_REFERENCE);
        String action = fields.getOrDefault("CORRECTACTION", "").toUpperCase(Locale.ROOT);
        if (corrected.isEmpty()) {
            line();
        } else if (draft != null && action.equals("DELETE")) {
            statements.correct(new Correction(corrected, date("DTPOSTED").day(), 0));
        } else if (action.equals("REPLACE")) {
            Booking line = line();
            statements.correct(new Correction(corrected, line.date(), line.fingerprint()));
        } else {
            throw Statements.fault(
                    start,
                    "the transaction corrects an earlier one, and its CORRECTACTION is neither REPLACE nor DELETE");
        }
    }

    private Booking line() {
        BigDecimal amount = amount("TRNAMT");
        StatementBuilder current = requireNonNull(draft);
        String currency = Statements.clean(fields.getOrDefault("CURSYM", current.currency), 32)
                .toUpperCase(Locale.ROOT);
        if (!current.currency.isEmpty() && !current.currency.equals(currency)) {
            throw Statements.fault(
                    start, "the amount is in " + currency + ", and its statement in " + current.currency);
        }
        current.currency = currency;

        if (amount.signum() > 0 && "DEBIT".equalsIgnoreCase(fields.get("TRNTYPE"))) {
            statements.warn(
                    "debit",
                    start + " is called a debit, and its amount is above zero. It is read as money into the bank.");
        }
        String name = fields.getOrDefault("EXTDNAME", fields.getOrDefault("NAME", ""));
        String memo = fields.getOrDefault("MEMO", "");
        List<String> ids = Stream.of("FITID", "REFNUM", "CHECKNUM")
                .map(tag -> fields.getOrDefault(tag, "0"))
                .filter(id -> !id.matches("0+"))
                .distinct()
                .toList();
        return statements.add(
                start,
                date("DTPOSTED"),
                amount,
                ids.isEmpty() ? "" : ids.get(0),
                memo.startsWith(name) ? memo : name + " " + memo,
                ids.stream().skip(1).collect(Collectors.joining("; ")));
    }

    private String required(String tag) {
        String text = fields.get(tag);
        if (text == null) {
            throw Statements.fault(start, "the transaction has no " + tag);
        }
        return text;
    }

    /** The standard has no thousands separator, so a lone comma marks decimals. Before three digits that is too doubtful. */
    private BigDecimal amount(String tag) {
        String text = required(tag);
        if (GROUPED.matcher(text).matches()) {
            text = text.replace(text.lastIndexOf('.') > text.lastIndexOf(',') ? "," : ".", "");
        } else if (text.matches("[-+]?[1-9][0-9]{0,2},[0-9]{3}")) {
            throw Statements.fault(
                    start, tag + " " + text + " is ambiguous: its comma could mark decimals or thousands");
        }
        if (!AMOUNT.matcher(text).matches()) {
            throw Statements.fault(start, tag + " " + Statements.quote(text) + " is not an amount");
        }
        return new BigDecimal(text.replace(',', '.').replace(" ", ""));
    }

    private BookedOn date(String tag) {
        return day(required(tag))
                .orElseThrow(
                        () -> Statements.fault(start, tag + " " + Statements.quote(required(tag)) + " is not a date"));
    }

    private Optional<BookedOn> day(String text) {
        Matcher form = DATE.matcher(text);
        Matcher time = TIME.matcher(text);
        try {
            LocalDate day = LocalDate.parse(form.matches() ? form.replaceFirst("$1-$2-$3") : "");
            return Optional.of(
                            time.matches()
                                    ? BookedOn.of(
                                            day.atTime(
                                                    Integer.parseInt(time.group(1)),
                                                    Integer.parseInt(time.group(2)),
                                                    Integer.parseInt(requireNonNullElse(time.group(3), "0"))),
                                            offset(time),
                                            statements.zone)
                                    : BookedOn.of(day))
                    .filter(known ->
                            known.day().getYear() >= 1900 && known.day().getYear() < 9999);
        } catch (DateTimeException e) {
            return Optional.empty();
        }
    }

    /** India is written +5.5 by some banks and +5.30 by others. */
    private static ZoneOffset offset(Matcher time) {
        int minutes = switch (requireNonNullElse(time.group(6), "")) {
            case "5", "50", "30" -> 30;
            case "75", "45" -> 45;
            default -> 0;
        };
        return ZoneOffset.ofTotalSeconds(
                (time.group(4).equals("-") ? -60 : 60) * (Integer.parseInt(time.group(5)) * 60 + minutes));
    }
}
