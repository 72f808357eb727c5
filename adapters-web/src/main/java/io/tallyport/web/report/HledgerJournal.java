package io.tallyport.web.report;

import io.tallyport.domain.account.Account;
import io.tallyport.domain.account.AccountId;
import io.tallyport.domain.account.AccountType;
import io.tallyport.domain.account.Chart;
import io.tallyport.domain.money.AssetCode;
import io.tallyport.domain.transfer.Entry;
import io.tallyport.domain.transfer.Transfer;
import io.tallyport.web.http.TextOut;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Writes a ledger as an hledger journal, dated by effective time in a zone. */
final class HledgerJournal {
    /** What would end a description, or the line, in hledger's syntax. */
    private static final Pattern SYNTAX = Pattern.compile("[;\\p{Cc}\\p{Zl}\\p{Zp}]");

    /** The names from which hledger guesses a type. */
    private static final Pattern TELLING =
            Pattern.compile("(?i)(assets?|debts?|liabilit(y|ies)|equity|(income|revenue|expense)s?)(:.*)?");

    private static final int MAX_REMEMBERED = 5000;

    private final TextOut out;
    private final ZoneId zone;
    private final @Nullable Chart chart;
    private final Set<AssetCode> declared = new HashSet<>();

    /** With a chart, debits are positive and accounts have their types. Without, signs are as stored. */
    HledgerJournal(TextOut out, ZoneId zone, @Nullable Chart chart) {
        this.chart = chart;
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
        String type = Optional.ofNullable(chart)
                .flatMap(types -> types.typeOf(account.id().value()))
                .map(known -> "  ; type:" + letter(known))
                .orElse("");
        out.write("account " + name(account.id()) + type + "\n");
    }

    private static char letter(AccountType type) {
        return switch (type) {
            case ASSET -> 'A';
            case LIABILITY -> 'L';
            case EQUITY -> 'E';
            case INCOME -> 'R';
            case EXPENSE -> 'X';
        };
    }

    private String name(AccountId account) {
        boolean guessed = chart != null
                && TELLING.matcher(account.value()).matches()
                && chart.typeOf(account.value()).isEmpty();
        return guessed ? "unclassified:" + account : account.value();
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
                    .append(name(entry.account()))
                    .append("  ")
                    .append(chart == null ? entry.amount() : entry.amount().negated())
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
