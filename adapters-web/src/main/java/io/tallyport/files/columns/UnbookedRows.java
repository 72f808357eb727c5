package io.tallyport.files.columns;

import io.tallyport.domain.Internal;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Knows the rows of a table that have moved no money: they are pending, or have failed. */
@Internal
public final class UnbookedRows {
    private static final Pattern WORD = Pattern.compile(
            "(?iu)\\W*(pending( transactions?)?|processing|authori[sz]ed|reserved|scheduled|on hold|uncaptured|incomplete|failed|declined|denied|rejected|reverted|cancell?ed|void(ed)?|expired|removed"
                    + "|(umsatz )?vorgemerkt|ausstehend|offen|abgelehnt|storniert|in behandeling|gereserveerd|geweigerd|en attente|en cours|refusée?|pendiente|in sospeso|reserverat|reservert)\\W*");
    private static final Pattern NO_IMPACT = Pattern.compile("(?iu)memo|mémo|nota|promemoria");

    private UnbookedRows() {}

    static boolean isWord(@Nullable String text) {
        return text != null
                && text.length() < 30
                && Character.isLetter(text.charAt(Math.min(1, text.length() - 1)))
                && WORD.matcher(text).matches();
    }

    /** What says that it is one; null if it is booked. A column that {@code only} filters by is the caller's to judge. */
    public static @Nullable String why(Cells cells, Columns columns) {
        String impact = cells.text("impact");
        if (impact != null) {
            return NO_IMPACT.matcher(impact).matches() ? impact : null;
        }
        if (isWord(cells.text("date"))) {
            return cells.text("date");
        }
        return isWord(cells.text("status")) && !columns.filters.containsKey(columns.places.get("status"))
                ? cells.text("status")
                : null;
    }
}
