package io.tallyport.files.camt;

import static java.util.Objects.requireNonNull;

import io.tallyport.domain.Internal;
import io.tallyport.domain.input.Rejection;
import io.tallyport.files.input.XmlElements;
import io.tallyport.files.statement.BookedOn;
import io.tallyport.files.statement.StatementBuilder;
import io.tallyport.files.statement.Statements;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.MissingResourceException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLStreamException;
import org.jspecify.annotations.Nullable;

/** ISO 20022 camt.053, and the reports and notices that come ahead of it, camt.052 and camt.054, of any version. */
@Internal
public final class CamtReader {
    private static final Pattern AMOUNT = Pattern.compile("\\+?([0-9]{1,38}(\\.[0-9]{0,18})?|\\.[0-9]{1,18})");

    private static final Map<String, String> FORMATS = Map.of("Stmt", "camt053", "Rpt", "camt052", "Ntfctn", "camt054");
    private static final Pattern DATE = Pattern.compile(
            "(?s)([0-9]{4}-[0-9]{2}-[0-9]{2})(?:T((?:[01][0-9]|2[0-3])(?::[0-5][0-9]){2})(?:\\.[0-9]+)?(Z|[-+][0-9]{2}:[0-9]{2})|[-+TZ ].*)?");

    private record Stated(StatementBuilder.Balance balance, String currency) {}

    private final XmlElements xml;
    private final Statements statements;
    private @Nullable LocalDate madeOn;

    private CamtReader(XmlElements xml, Statements statements) {
        this.xml = xml;
        this.statements = statements;
    }

    public static void read(InputStream file, Charset charset, Statements statements) throws IOException {
        try (XmlElements xml = new XmlElements(
                file,
                charset,
                bytes -> {},
                () -> Rejection.invalid(
                        "file",
                        "has a DOCTYPE or an entity, which are not read, or XML far larger or deeper than a statement's"))) {
            new CamtReader(xml, statements).read();
        } catch (XMLStreamException e) {
            if (e.getNestedException() instanceof CharacterCodingException notText) {
                throw notText;
            }
            throw Statements.fault(
                    e.getLocation() == null
                            ? "The file"
                            : "Line " + e.getLocation().getLineNumber(),
                    "the XML is damaged or cut short");
        } catch (MissingResourceException e) {
            // The JDK lacks the message for some faults.
            throw Statements.fault("The file", "the XML is damaged");
        }
    }

    private void read() throws XMLStreamException {
        boolean found = false;
        while (xml.next(0)) {
            found |= xml.name().startsWith("BkToCstmr");
            if (FORMATS.containsKey(xml.name())) {
                statement(requireNonNull(FORMATS.get(xml.name())));
            } else if (xml.is("CreDtTm")) {
                madeOn = madeOn();
            } else if (xml.is("Ntry")) {
                throw Statements.fault("Line " + xml.line(), "an entry stands in no statement");
            }
        }
        if (!found) {
            throw Rejection.invalid(
                    "file", "is XML or HTML, and neither camt.053 nor OFX. Upload " + Statements.FORMATS);
        }
    }

    private @Nullable LocalDate madeOn() throws XMLStreamException {
        try {
            return date(xml.text().strip(), "").day();
        } catch (Rejection notADate) {
            return null;
        }
    }

    private void statement(String format) throws XMLStreamException {
        StatementBuilder draft = statements.begin();
        draft.format = format;
        draft.notice = !format.equals("camt053");
        draft.madeOn = draft.notice ? madeOn : null;
        Map<String, List<Stated>> balances = new HashMap<>();
        int depth = xml.depth();
        while (xml.next(depth)) {
            String where = "Line " + xml.line();
            if (xml.is("Ntry")) {
                entry(draft, where + ", entry " + (draft.lines + 1));
            } else if (xml.depth() == depth + 1 && xml.is("Acct")) {
                account(draft);
            } else if (xml.depth() == depth + 1 && xml.is("Bal")) {
                balance(balances, where);
            } else if (xml.depth() == depth + 1 && xml.is("CreDtTm") && draft.notice) {
                draft.madeOn = madeOn();
            }
        }
        List<Stated> interim = balances.getOrDefault("ITBD", List.of());
        List<Stated> openings = balances.getOrDefault("OPBD", balances.getOrDefault("PRCD", List.of()));
        List<Stated> closings = balances.getOrDefault("CLBD", List.of());
        // A page of a long statement has interim balances in place of one or both.
        Stated opening = !openings.isEmpty()
                ? openings.get(0)
                : interim.size() > (closings.isEmpty() ? 1 : 0) ? interim.get(0) : null;
        Stated closing = !closings.isEmpty()
                ? closings.get(closings.size() - 1)
                : interim.isEmpty() ? null : interim.get(interim.size() - 1);
        draft.opening = inItsCurrency(draft, opening, "opens");
        draft.closing = inItsCurrency(draft, closing, "closes");
        draft.dropPartialBalances();
    }

    private static StatementBuilder.@Nullable Balance inItsCurrency(
            StatementBuilder draft, @Nullable Stated stated, String verb) {
        if (stated == null) {
            return null;
        }
        draft.currency = draft.currency.isEmpty() ? stated.currency() : draft.currency;
        if (!stated.currency().isEmpty() && !stated.currency().equals(draft.currency)) {
            draft.doubt = "is in " + draft.currency + " and " + verb + " in " + stated.currency();
            return null;
        }
        return stated.balance();
    }

    private void account(StatementBuilder draft) throws XMLStreamException {
        int depth = xml.depth();
        while (xml.next(depth)) {
            if (xml.depth() == depth + 1 && xml.is("Ccy")) {
                draft.currency = Statements.clean(xml.text(), 32);
            } else if (draft.bankAccount.isEmpty() && xml.depth() > depth + 1 && (xml.is("IBAN") || xml.is("Id"))) {
                draft.bankAccount = Statements.clean(xml.text(), 100);
            }
        }
    }

    /** Keeps the first and the last of each type that matters. */
    private void balance(Map<String, List<Stated>> balances, String where) throws XMLStreamException {
        Map<String, String> fields = new HashMap<>();
        int depth = xml.depth();
        while (xml.next(depth)) {
            if (xml.depth() == depth + 1 && xml.name().matches("Tp|Amt|CdtDbtInd|Dt")) {
                fields.putAll(xml.is("Amt") ? Map.of("Ccy", xml.attribute("Ccy")) : Map.of());
                fields.put(xml.name(), xml.text().strip());
            }
        }
        String type = fields.getOrDefault("Tp", "");
        if (type.matches("(?s)(OPBD|PRCD|CLBD|ITBD).*")) {
            List<Stated> ofType = balances.computeIfAbsent(type.substring(0, 4), first -> new ArrayList<>());
            ofType.subList(Math.min(1, ofType.size()), ofType.size()).clear();
            ofType.add(new Stated(
                    new StatementBuilder.Balance(
                            amount(fields, where),
                            fields.containsKey("Dt")
                                    ? date(fields.get("Dt"), where).day()
                                    : null),
                    currency(fields)));
        }
    }

    private void entry(StatementBuilder draft, String where) throws XMLStreamException {
        CamtEntry entry = new CamtEntry(xml, where);
        String status = entry.own.getOrDefault("Sts", "BOOK");
        if (status.matches("PDNG|INFO|FUTR")) {
            statements.warn("pending", where + " is not booked, and is left out, as are any others that are not.");
            return;
        }
        if (!status.equals("BOOK")) {
            throw Statements.fault(
                    where, "the status " + Statements.quote(status) + " does not say whether the entry is booked");
        }
        BigDecimal amount = amount(entry.own, where);
        String currency = currency(entry.own);
        draft.currency = draft.currency.isEmpty() ? currency : draft.currency;
        if (!currency.isEmpty() && !currency.equals(draft.currency)) {
            throw Statements.fault(where, "the amount is in " + currency + ", and its statement in " + draft.currency);
        }
        BookedOn day = entry.own.containsKey("BookgDt")
                ? date(entry.own.get("BookgDt"), where)
                : !entry.own.containsKey("ValDt") && draft.madeOn != null
                        ? BookedOn.of(draft.madeOn)
                        : date(entry.own.getOrDefault("ValDt", ""), where).floating();
        entry.addTo(statements, where, day, amount);
    }

    private static String currency(Map<String, String> fields) {
        return Statements.clean(fields.getOrDefault("Ccy", ""), 32);
    }

    /** The mark says which way the money goes, in a reversal too. */
    private static BigDecimal amount(Map<String, String> fields, String where) {
        String digits = fields.getOrDefault("Amt", "");
        String mark = fields.getOrDefault("CdtDbtInd", "");
        if (!AMOUNT.matcher(digits).matches()) {
            throw Statements.fault(where, "Amt " + Statements.quote(digits) + " is not an amount such as 1234.56");
        }
        if (!mark.matches("CRDT|DBIT")) {
            throw Statements.fault(where, "CdtDbtInd " + Statements.quote(mark) + " is neither CRDT nor DBIT");
        }
        return mark.equals("DBIT") ? new BigDecimal(digits).negate() : new BigDecimal(digits);
    }

    private BookedOn date(String text, String where) {
        Matcher form = DATE.matcher(text);
        try {
            LocalDate day = LocalDate.parse(form.matches() ? form.group(1) : "");
            return form.group(2) == null
                    ? BookedOn.of(day)
                    : BookedOn.of(
                            day.atTime(LocalTime.parse(form.group(2))), ZoneOffset.of(form.group(3)), statements.zone);
        } catch (DateTimeException e) {
            throw Statements.fault(
                    where,
                    text.isEmpty()
                            ? "there is no booking date and no value date"
                            : Statements.quote(text) + " is not a date");
        }
    }
}
