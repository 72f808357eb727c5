package io.tallyport.web.console;

import io.tallyport.application.account.AccountService;
import io.tallyport.application.asset.AssetService;
import io.tallyport.application.search.Search;
import io.tallyport.domain.Internal;
import io.tallyport.domain.account.AccountId;
import io.tallyport.domain.input.Rejection;
import io.tallyport.domain.ledger.LedgerId;
import io.tallyport.domain.money.AssetCode;
import io.tallyport.domain.money.Money;
import io.tallyport.files.value.TypedAmount;
import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Reads an amount as people say it: {@code 45.67 USD}, {@code $1,200}, {@code 40-50}, {@code >100}, {@code under 20}. */
@Internal
@Component
public class AmountWords {
    private static final String FIGURE = "\\p{Sc}?([0-9][0-9.,']{0,50})\\p{Sc}?";
    private static final Pattern EXACT = Pattern.compile("[-+\u2212]?" + FIGURE);
    private static final Pattern RANGE = Pattern.compile("(?i)" + FIGURE + " ?(?:-|–|\\.\\.|to) ?" + FIGURE);
    private static final Pattern BOUND = Pattern.compile("(?i)(>=?|≥|over|above|<=?|≤|under|below) ?" + FIGURE);
    private static final Pattern ASSET_LAST = Pattern.compile("(.*[0-9\\p{Sc}]) ?([A-Za-z][A-Za-z0-9_]{1,31})");
    private static final Pattern ASSET_FIRST = Pattern.compile("([A-Za-z]{3}) (.*)");

    /** Below the smallest unit of any asset, and above the largest amount. */
    private static final BigDecimal LEAST = BigDecimal.ONE.movePointLeft(19);

    private static final BigDecimal MOST = BigDecimal.TEN.pow(Money.MAX_DIGITS);

    /** An amount, and how to say it back. */
    public record Reading(Search.Figure figure, String meaning) {
        private Reading in(String typed) {
            AssetCode asset = new AssetCode(typed.toUpperCase(Locale.ROOT));
            return new Reading(
                    new Search.Figure(figure.typed(), figure.value(), figure.most(), asset), meaning + " " + asset);
        }

        public boolean covers(BigDecimal amount) {
            return figure.value().compareTo(amount) <= 0 && amount.compareTo(figure.most()) <= 0;
        }

        public boolean isIn(@Nullable String asset) {
            return figure.asset() == null || figure.asset().value().equals(asset);
        }
    }

    private final AssetService assets;
    private final AccountService accounts;

    AmountWords(AssetService assets, AccountService accounts) {
        this.assets = assets;
        this.accounts = accounts;
    }

    /** Empty unless all of the text is an amount. */
    public Optional<Reading> read(LedgerId ledger, String text) {
        return read(text, typed -> isAsset(ledger, typed));
    }

    public static Optional<Reading> read(String text, Predicate<String> isAsset) {
        Matcher last = ASSET_LAST.matcher(text);
        Matcher first = ASSET_FIRST.matcher(text);
        return figure(text)
                .or(() -> last.matches()
                        ? figure(last.group(1))
                                .filter(read -> isAsset.test(last.group(2)))
                                .map(read -> read.in(last.group(2)))
                        : Optional.empty())
                .or(() -> first.matches()
                        ? figure(first.group(2))
                                .filter(read -> isAsset.test(first.group(1)))
                                .map(read -> read.in(first.group(1)))
                        : Optional.empty());
    }

    /** "All", "top" and "try" are currencies too, so a code in small letters counts only where money in it has come in. */
    private boolean isAsset(LedgerId ledger, String typed) {
        AssetCode code = new AssetCode(typed.toUpperCase(Locale.ROOT));
        return assets.find(ledger, code).isPresent()
                && (code.value().equals(typed)
                        || accounts.findAll(ledger, List.of(AccountId.world(code))).values().stream()
                                .anyMatch(world -> world.version() > 0));
    }

    private static Optional<Reading> figure(String text) {
        Matcher exact = EXACT.matcher(text);
        Matcher range = RANGE.matcher(text);
        Matcher bound = BOUND.matcher(text);
        if (range.matches()) {
            return number(range.group(1))
                    .flatMap(least -> number(range.group(2))
                            .filter(most -> most.compareTo(least) > 0)
                            .map(most -> reading(
                                    text,
                                    least,
                                    most,
                                    "an amount from " + least.toPlainString() + " to " + most.toPlainString())));
        }
        if (exact.matches()) {
            return number(exact.group(1))
                    .map(value -> reading(exact.group(1), value, value, "an amount of " + value.toPlainString()));
        }
        return !bound.matches()
                ? Optional.empty()
                : number(bound.group(2)).map(value -> switch (bound.group(1).toLowerCase(Locale.ROOT)) {
                    case ">=", "≥" -> reading(text, value, MOST, "an amount of at least " + value.toPlainString());
                    case "<=", "≤" ->
                        reading(text, BigDecimal.ZERO, value, "an amount of at most " + value.toPlainString());
                    case ">", "over", "above" ->
                        reading(text, value.add(LEAST), MOST, "an amount above " + value.toPlainString());
                    default ->
                        reading(
                                text,
                                BigDecimal.ZERO,
                                value.subtract(LEAST),
                                "an amount below " + value.toPlainString());
                });
    }

    private static Reading reading(String typed, BigDecimal least, BigDecimal most, String meaning) {
        return new Reading(new Search.Figure(typed, least, most, null), meaning);
    }

    /** A search moves nothing, so 1,200 may be taken as the thousands that it usually is. */
    private static Optional<BigDecimal> number(String digits) {
        try {
            return Optional.of(
                    TypedAmount.of(digits.matches("[0-9]{1,3},[0-9]{3}") ? digits.replace(",", "") : digits));
        } catch (Rejection notAnAmount) {
            return Optional.empty();
        }
    }
}
