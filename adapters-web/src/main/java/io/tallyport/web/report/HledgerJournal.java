package io.tallyport.web.report;

import io.tallyport.domain.account.Account;
import io.tallyport.domain.money.AssetCode;
import io.tallyport.domain.transfer.Entry;
import io.tallyport.domain.transfer.Transfer;
import io.tallyport.web.http.TextOut;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.HashSet;
import java.util.Set;
import java.util.regex.Pattern;

/** Writes a ledger as an hledger journal, dated by effective time in a zone. */
final class HledgerJournal {
    /** What would end a description, or the line, in hledger's syntax. */
    private static final Pattern SYNTAX = Pattern.compile("[;\\p{Cc}\\p{Zl}\\p{Zp}]");

    private static final int MAX_REMEMBERED = 5000;

    private final TextOut out;
    private final ZoneId zone;
    private final Set<AssetCode> declared = new HashSet<>();

    HledgerJournal(TextOut out, ZoneId zone) {
        this.zone = zone;
        this.out = out;
        // Without this, 1.000 could be read as a thousand.
        out.write("decimal-mark .\n\n");
    }

    void account(Account account) {
        // Every item is an asset. Declaring one again does no harm, where remembering them all could fill the heap.
        if (declared.size() > MAX_REMEMBERED) {
            declared.clear();
        }
        if (declared.add(account.asset().code())) {
            out.write("commodity 1000." + "0".repeat(account.asset().scale()) + " "
                    + commodity(account.asset().code()) + "\n");
        }
        out.write("account " + account.id() + "\n");
    }

    void transfer(Transfer transfer) {
        // After the id in brackets, a leading * or ( in the description has no meaning.
        StringBuilder text = new StringBuilder("\n")
                .append(LocalDate.ofInstant(transfer.effectiveAt(), zone))
                .append(" (")
                .append(transfer.id())
                .append(')');
        if (transfer.description() != null) {
            text.append(' ')
                    .append(SYNTAX.matcher(transfer.description())
                            .replaceAll(match -> match.group().equals(";") ? "," : " "));
        }
        for (Entry entry : transfer.entries()) {
            text.append("\n    ")
                    .append(entry.account())
                    .append("  ")
                    .append(entry.amount())
                    .append(' ')
                    .append(commodity(entry.amount().asset()));
        }
        out.write(text.append('\n'));
    }

    /** hledger keeps the name AUTO, even in quotes, for an amount that is left out. No code is in lower case. */
    private static String commodity(AssetCode asset) {
        if (asset.value().equals("AUTO")) {
            return "auto";
        }
        return asset.value().chars().allMatch(Character::isLetter) ? asset.value() : "\"" + asset + "\"";
    }
}
