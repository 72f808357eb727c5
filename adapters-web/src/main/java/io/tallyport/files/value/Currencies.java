package io.tallyport.files.value;

import io.tallyport.domain.Internal;
import io.tallyport.domain.money.AssetCode;
import java.util.Currency;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Finds the currencies that a text names, and says which asset a sign or code suits. */
@Internal
public final class Currencies {
    private static final Set<String> CODES = Currency.getAvailableCurrencies().stream()
            .map(Currency::getCurrencyCode)
            .collect(Collectors.toSet());
    private static final Set<String> ALSO_WORDS =
            Set.of("ALL", "TRY", "TOP", "CUP", "PEN", "MAD", "GEL", "BOB", "MOP", "RUB", "SOS");
    private static final Pattern MARK = Pattern.compile(
            "(?<![A-Za-z])[A-Z]{0,3}\\p{Sc}|(?<=[(\\[])(?!(?:NET|GROSS|TOTAL|UTC|GMT|DR|CR)[)\\]])[A-Z][A-Z0-9_.-]{1,31}(?=[)\\]])|(?<![A-Z])[A-Z]{3}(?![A-Za-z])|(?<![A-Za-z])[A-Za-z]{3}(?![A-Za-z])");
    private static final Map<String, String> SIGNS = Map.of(
            "€",
            "EUR",
            "£",
            "GBP EGP FKP GIP LBP SHP SSP SYP",
            "¥",
            "JPY CNY",
            "￥",
            "JPY CNY",
            "₹",
            "INR",
            "₩",
            "KRW",
            "US$",
            "USD",
            "R$",
            "BRL");

    private Currencies() {}

    /** Signs, ISO 4217 codes, and anything in capitals between brackets, such as {@code (POINTS)}. */
    public static List<String> in(String text) {
        return MARK.matcher(text)
                .results()
                .filter(found -> {
                    String mark = found.group();
                    String code = mark.toUpperCase(Locale.ROOT);
                    boolean bracketed = found.start() > 0
                            && "([".indexOf(text.charAt(found.start() - 1)) >= 0
                            && mark.equals(code)
                            && !mark.matches("NET|UTC|GMT");
                    return bracketed
                            || !Character.isLetter(mark.charAt(mark.length() - 1))
                            || (CODES.contains(code) && (mark.equals(code) || !ALSO_WORDS.contains(code)));
                })
                .map(java.util.regex.MatchResult::group)
                .toList();
    }

    /** The mark of a workbook's format. Two that disagree are kept together, and so suit no asset. */
    public static String ofFormat(String literals) {
        List<String> marks = in(literals).stream().distinct().toList();
        return marks.isEmpty()
                ? ""
                : marks.size() == 1 || agree(marks.get(0), marks.get(1)) || agree(marks.get(1), marks.get(0))
                        ? marks.get(0)
                        : String.join(" and ", marks);
    }

    /** Of the marks before and after an amount, as in {@code $5 CAD}. An asset that is no currency may borrow any sign. */
    static boolean agree(String sign, String mark) {
        String code = mark.toUpperCase(Locale.ROOT);
        return sign.isEmpty()
                || mark.isEmpty()
                || sign.equals(mark)
                || (CODES.contains(code)
                        ? suits(sign, new AssetCode(code))
                        : mark.chars().allMatch(Character::isLetter));
    }

    /** A sign that several currencies share suits any of them. */
    public static boolean suits(String mark, AssetCode asset) {
        String code = asset.value();
        return mark.isEmpty()
                || mark.equalsIgnoreCase(code)
                || (SIGNS.containsKey(mark)
                        ? List.of(SIGNS.get(mark).split(" ")).contains(code)
                        : LocalSymbols.BY_CODE.getOrDefault(code, Set.of()).contains(mark));
    }

    /** Every way that the JDK's locales write each currency, found when first needed. */
    private static final class LocalSymbols {
        static final Map<String, Set<String>> BY_CODE = find();

        private static Map<String, Set<String>> find() {
            Map<String, Set<String>> symbols = new HashMap<>();
            for (Locale locale : Locale.getAvailableLocales()) {
                Currency currency = List.of(Locale.getISOCountries()).contains(locale.getCountry())
                        ? Currency.getInstance(locale)
                        : null;
                if (currency != null) {
                    symbols.computeIfAbsent(currency.getCurrencyCode(), code -> new HashSet<>())
                            .addAll(List.of(currency.getSymbol(locale), currency.getSymbol(Locale.US)));
                }
            }
            return symbols;
        }
    }
}
