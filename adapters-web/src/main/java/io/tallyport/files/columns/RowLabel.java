package io.tallyport.files.columns;

import io.tallyport.domain.Internal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a row of a bank's table calls itself, when it is no payment. */
@Internal
public enum RowLabel {
    OPENING,
    CLOSING,
    TURNOVER,

    /** These could be the text of a payment too, as New Balance and Total are shops. */
    MAYBE_CLOSING,
    MAYBE_BALANCE,
    MAYBE_TURNOVER;

    private static final String BALANCE =
            "balance saldo solde sold kontostand kontosaldo stand stanje atlikums likutis zůstatek zostatok egyenleg bakiye bakiyesi balans behållning остаток баланс 余额 残高";
    private static final String FIRST =
            "opening beginning starting start initial previous broughtforward bf atstart atstartofperiod anfangs anfang eröffnungs alter begin oud vorig ancien précédent inicial anterior iniziale precedente"
                    + " początkowe otwarcia počáteční počiatočný nyitó ingående inngående primo alku alg sākuma pradžiai pradinis početno açılış входящий начальный 期初 期首";
    private static final String LAST =
            "closing ending end final carriedforward cf atend atendofperiod schluss neuer eind nieuw nouveau finale atual actual końcowe zamknięcia konečný záró utgående ultimo slut loppu lõpp beigu"
                    + " pabaigai galutinis završno kapanış исходящий конечный 期末";
    private static final String TURNOVERS =
            "turnover debitturnover creditturnover totalturnover totaldebits totalcredits totaldebit totalcredit totalwithdrawals totaldeposits umsätze gesamtumsatz summederumsätze"
                    + " summesoll summehaben omzet totaldesmouvements totaldesopérations obroty obrat obraty forgalom omsättning käive apgrozījums apyvarta оборот обороты";
    private static final String TOTALS =
            "total totals subtotal grandtotal sum summe gesamt gesamtsumme zwischensumme umsatz totaal totale somme suma summa razem celkem összesen yhteensä kokku kopā toplam итого 合计 合計";
    private static final List<String> BEFORE_A_DATE =
            List.of("", "asof", "asat", "on", "at", "am", "per", "au", "al", "zum", "vom", "na");
    private static final Map<String, RowLabel> BY_LETTERS = byLetters();
    private static final Pattern HINT = Pattern.compile("(?iu)saldo|kontostand|(?<!\\p{L})("
            + String.join(" ", BALANCE, TURNOVERS, TOTALS, "forward").replace(' ', '|') + ")(?!\\p{L})");

    private static Map<String, RowLabel> byLetters() {
        Map<String, RowLabel> labels = new HashMap<>();
        Stream.of(BALANCE.split(" ")).forEach(balance -> {
            labels.put(balance, MAYBE_BALANCE);
            Map.of(FIRST, OPENING, LAST, CLOSING)
                    .forEach((words, label) -> Stream.of(words.split(" ")).forEach(word -> {
                        labels.put(word + balance, label);
                        labels.put(balance + word, label);
                    }));
        });
        labels.put("newbalance", MAYBE_CLOSING);
        Map.of(TURNOVERS, TURNOVER, TOTALS, MAYBE_TURNOVER)
                .forEach((words, label) -> Stream.of(words.split(" ")).forEach(word -> labels.put(word, label)));
        return labels;
    }

    public boolean isSure() {
        return this == OPENING || this == CLOSING || this == TURNOVER;
    }

    /** By a cell that has nothing else, but for figures and a date. */
    public static @Nullable RowLabel of(List<String> texts) {
        RowLabel found = null;
        for (String text : texts) {
            RowLabel label = text.length() < 60 ? of(letters(text)) : null;
            found = found == null || (label != null && label.isSure() && !found.isSure()) ? label : found;
        }
        return found;
    }

    private static @Nullable RowLabel of(String letters) {
        for (String word : BEFORE_A_DATE) {
            RowLabel label = letters.length() > 1 && letters.endsWith(word)
                    ? BY_LETTERS.get(letters.substring(0, letters.length() - word.length()))
                    : null;
            if (label != null && (word.isEmpty() || label != MAYBE_TURNOVER)) {
                return label;
            }
        }
        return null;
    }

    public static String letters(String text) {
        return text.codePoints()
                .filter(Character::isLetter)
                .map(Character::toLowerCase)
                .collect(StringBuilder::new, StringBuilder::appendCodePoint, StringBuilder::append)
                .toString();
    }

    /** Whether a cell speaks of a balance or a total among other words. */
    public static boolean isHinted(List<String> texts) {
        return texts.stream()
                .anyMatch(text -> text.length() < 200 && HINT.matcher(text).find());
    }
}
