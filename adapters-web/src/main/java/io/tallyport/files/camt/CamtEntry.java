package io.tallyport.files.camt;

import io.tallyport.domain.bank.Booking;
import io.tallyport.files.input.XmlElements;
import io.tallyport.files.statement.BookedOn;
import io.tallyport.files.statement.Statements;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.Stream;
import javax.xml.stream.XMLStreamException;

/** One {@code Ntry} of a camt message. It is one line, whatever details it has. */
final class CamtEntry {
    private static final Set<String> OWN = Set.of("Amt", "CdtDbtInd", "Sts", "BookgDt", "ValDt");

    /** The most telling first. */
    private static final List<String> IDS = List.of(
            "EndToEndId",
            "Ref",
            "PmtInfId",
            "InstrId",
            "Nb",
            "ChqNb",
            "AcctSvcrRef",
            "NtryRef",
            "TxId",
            "MsgId",
            "UETR");

    private static final Set<String> TEXTS = Set.of("Ustrd", "AddtlRmtInf", "AddtlTxInf", "AddtlNtryInf");
    private static final int MAX_KEPT = 2 * Booking.MAX_TEXT;

    final Map<String, String> own = new HashMap<>();
    private final Map<String, Set<String>> ids = new HashMap<>();
    private final Map<String, String> parties = new HashMap<>();
    private final StringBuilder text = new StringBuilder();
    private int idCharacters;
    private int details;
    private String last = "";

    /** Reads the element that {@code xml} is at. The amount's currency is under {@code Ccy}. */
    CamtEntry(XmlElements xml, String where) throws XMLStreamException {
        int depth = xml.depth();
        Map<Integer, String> path = new HashMap<>();
        while (xml.next(depth)) {
            String name = xml.name();
            int level = xml.depth();
            path.put(level, name);
            String parent = path.getOrDefault(level - 1, "");
            details += name.equals("TxDtls") ? 1 : 0;
            if (level == depth + 1 && OWN.contains(name)) {
                own.putAll(name.equals("Amt") ? Map.of("Ccy", xml.attribute("Ccy")) : Map.of());
                if (own.put(name, xml.text().strip()) != null) {
                    throw Statements.fault(where, "the entry has " + name + " twice");
                }
            } else if (IDS.contains(name)) {
                addId(
                        name.equals("Ref") && !parent.equals("CdtrRefInf") ? "TxId" : name,
                        xml.text().strip());
            } else if (TEXTS.contains(name)) {
                addText(xml.text());
            } else if (name.equals("Nm")) {
                String party = parent.equals("Pty") ? path.getOrDefault(level - 2, "") : parent;
                parties.putIfAbsent(party.matches("Dbtr|Cdtr") ? party : "", xml.text());
            }
        }
    }

    /** A short NtryRef only counts the entries of one statement, and would make one payment two in overlapping ones. */
    private void addId(String kind, String id) {
        if (idCharacters < MAX_KEPT
                && !id.matches("(?i)|NOT ?PROVIDED|NONREF")
                && !(kind.equals("NtryRef") && id.matches("0*[0-9]{1,6}"))) {
            idCharacters +=
                    ids.computeIfAbsent(kind, first -> new LinkedHashSet<>()).add(id) ? id.length() + 2 : 0;
        }
    }

    /** A full piece may end in the middle of a word. */
    private void addText(String piece) {
        if (text.length() < MAX_KEPT && !piece.equals(last)) {
            text.append(last.length() == 140 ? "" : " ").append(piece);
            last = piece;
        }
    }

    void addTo(Statements statements, String where, BookedOn date, BigDecimal amount) {
        // One payment's id is not that of a batch.
        List<String> all = Stream.concat(
                        details > 1 ? Stream.of("PmtInfId", "AcctSvcrRef", "NtryRef") : Stream.empty(), IDS.stream())
                .flatMap(kind -> ids.getOrDefault(kind, Set.of()).stream())
                .distinct()
                .toList();
        StringJoiner others = new StringJoiner("; ");
        all.stream().skip(1).forEach(id -> {
            if (others.length() + id.length() + 2 <= Booking.MAX_OTHER_IDS) {
                others.add(id);
            } else {
                text.append("; ").append(id);
            }
        });
        String party = details > 1 ? "" : parties.getOrDefault(amount.signum() < 0 ? "Cdtr" : "Dbtr", "");
        statements.add(where, date, amount, all.isEmpty() ? "" : all.get(0), party + text, others.toString());
    }
}
