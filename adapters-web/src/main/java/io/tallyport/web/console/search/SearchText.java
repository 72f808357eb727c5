package io.tallyport.web.console.search;

import static java.util.Objects.requireNonNullElse;

import io.tallyport.application.search.Search;
import io.tallyport.domain.account.AccountId;
import io.tallyport.domain.input.Rejection;
import io.tallyport.files.value.TypedAmount;
import io.tallyport.web.console.Form;
import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads the search box. Its days, its amount and its words all narrow one search. */
final class SearchText {
    private static final Pattern DAYS = Pattern.compile("([12][0-9]{3}-[01][0-9])(-[0-3][0-9])?");
    private static final Pattern FIGURE = Pattern.compile("[-+\u2212]?\\p{Sc}?([0-9][0-9.,']{0,50})\\p{Sc}?");

    private SearchText() {}

    static Search of(Form form, @Nullable AccountId account) {
        String text = requireNonNullElse(form.text("q"), "");
        List<String> words = new ArrayList<>();
        List<LocalDate> days = new ArrayList<>();
        Search.Figure amount = null;
        for (String word : Search.words(text.replaceAll("(?<=[0-9]{2})(\\.\\.| to | - | – )(?=[12][0-9]{3}-)", " "))) {
            Matcher figure = FIGURE.matcher(word);
            BigDecimal value = amount == null && figure.matches() ? amount(figure.group(1)) : null;
            if (value != null) {
                amount = new Search.Figure(figure.group(1), value);
            } else if (!days.addAll(days(word))) {
                words.add(word);
            }
        }
        Form.Days range =
                days.isEmpty() ? form.days() : new Form.Days(Collections.min(days), Collections.max(days), form.zone());
        return new Search(text, words, amount, account, range.from(), range.to());
    }

    /** The first and last of a day or a month; none of any other word. */
    private static List<LocalDate> days(String word) {
        Matcher form = DAYS.matcher(word);
        try {
            return !form.matches()
                    ? List.of()
                    : form.group(2) != null
                            ? List.of(LocalDate.parse(word))
                            : List.of(
                                    YearMonth.parse(word).atDay(1),
                                    YearMonth.parse(word).atEndOfMonth());
        } catch (DateTimeException notADay) {
            return List.of();
        }
    }

    /** A search moves nothing, so 1,200 may be taken as the thousands that it usually is. */
    private static @Nullable BigDecimal amount(String digits) {
        try {
            return TypedAmount.of(digits.matches("[0-9]{1,3},[0-9]{3}") ? digits.replace(",", "") : digits);
        } catch (Rejection notAnAmount) {
            return null;
        }
    }
}
