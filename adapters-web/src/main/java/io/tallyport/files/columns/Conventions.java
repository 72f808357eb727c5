package io.tallyport.files.columns;

import io.tallyport.domain.Internal;
import io.tallyport.domain.input.Rejection;
import io.tallyport.domain.money.Asset;
import io.tallyport.files.input.Remarks;
import io.tallyport.files.table.ReadOptions;
import io.tallyport.files.value.WrittenAmount;
import io.tallyport.files.value.WrittenDate;
import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * How one file writes numbers and dates: as the options say, or as the first value that can be read only one way
 * shows. Every other value must then agree.
 */
@Internal
public final class Conventions {
    /** Currencies whose amounts are written with a decimal point wherever these signs are used. */
    private static final Set<String> WITH_A_POINT = Set.of("$", "US$", "USD", "£", "GBP", "¥", "￥", "JPY", "₹", "INR");

    private final ReadOptions options;
    private final char separator;
    private final ZoneId zone;
    private @Nullable Character decimalMark;
    private @Nullable Boolean dayFirst;

    /** Whether every date with a two-digit year could start with it. */
    private boolean yearCouldBeFirst = true;

    public Conventions(ReadOptions options, char separator, ZoneId zone) {
        this.options = options;
        this.separator = separator;
        this.zone = zone;
        this.decimalMark = options.decimalMark();
        this.dayFirst = options.dayFirst();
    }

    /** Is shown every line before any is read. */
    public void learn(Cells cells) {
        for (String field : List.of("amount", "debit", "credit", "balance", "fee", "minBalance", "maxBalance")) {
            WrittenAmount amount = decimalMark == null ? cells.amount(field) : null;
            decimalMark = amount == null ? decimalMark : amount.provenMark();
        }
        String text = cells.text("date");
        boolean settled = options.dayFirst() != null || options.yearFirst() || (dayFirst != null && !yearCouldBeFirst);
        WrittenDate date = settled || text == null || text.matches("(?s)\\d{4}-.*")
                ? null
                : cells.optional("date", WrittenDate::of);
        if (date != null && !date.ordered()) {
            dayFirst = dayFirst == null ? date.provenDayFirst() : dayFirst;
            yearCouldBeFirst &= date.couldStartWithYear();
        }
    }

    public @Nullable Character decimalMark() {
        return decimalMark;
    }

    public @Nullable Boolean dayFirst() {
        return dayFirst;
    }

    public ZoneId zone() {
        return zone;
    }

    /** With nothing else to go by, only a point in a comma-separated file is taken as a decimal mark. */
    public BigDecimal value(WrittenAmount amount) {
        if (isInDoubt(amount) && (separator != ',' || amount.digits().contains(","))) {
            throw ambiguous();
        }
        return amount.value(decimalMark == null ? '.' : decimalMark);
    }

    /** In {@code $1,200} the sign shows that the comma is no decimal mark. */
    public boolean isInDoubt(WrittenAmount amount) {
        return decimalMark == null
                && amount.isAmbiguous()
                && !(amount.digits().contains(",") && WITH_A_POINT.contains(amount.currency()));
    }

    /** What can be told once the amount's asset is known. */
    public void check(WrittenAmount amount, Asset asset) {
        amount.requireCurrency(asset.code());
        if (amount.exponent() != null
                && value(amount).signum() != 0
                && value(amount).scale() < asset.scale()) {
            throw Rejection.invalid(
                    "amount",
                    "does not show every digit, so a spreadsheet may have rounded it. Format the column as a plain number");
        }
        if (isInDoubt(amount) && asset.scale() < 3) {
            throw ambiguous();
        }
    }

    private static Rejection ambiguous() {
        return Rejection.invalid(
                "amount",
                "is ambiguous: its separator could mark decimals or thousands. Set the option decimal=point or decimal=comma");
    }

    /** The date and time on the writer's clock. */
    public LocalDateTime local(WrittenDate date, long row, Remarks remarks) {
        if (date.form() == WrittenDate.Form.DAY_NUMBER) {
            remarks.warn(
                    "day number",
                    () -> "Row " + row + ": the date is a spreadsheet's day number, read as "
                            + date.local(null).toLocalDate() + ".");
        }
        if (date.ordered()) {
            return date.local(null);
        }
        if (options.yearFirst()) {
            return date.startingWithYear();
        }
        boolean inDoubt = options.dayFirst() == null && yearCouldBeFirst;
        if (inDoubt && date.form() == WrittenDate.Form.DASHED) {
            throw Rejection.invalid(
                    "date",
                    "is ambiguous: the year could be first or last. Set the option dateOrder=ymd, dateOrder=dmy or dateOrder=mdy");
        }
        LocalDateTime local = date.local(dayFirst);
        if (inDoubt && date.form() == WrittenDate.Form.SLASHED) {
            remarks.warn(
                    "short year",
                    () -> "Row " + row + ": the date is read with its year last, as " + local.toLocalDate()
                            + ". If the year is first, set dateOrder=ymd.");
        }
        return local;
    }

    /** The options that the file has shown to be right for it. */
    public Map<String, String> proven() {
        Map<String, String> proven = format();
        proven.keySet().removeIf(name -> name.equals("zone") || (name.equals("decimal") && decimalMark == null));
        return proven;
    }

    public Map<String, String> format() {
        Map<String, String> format = new TreeMap<>(
                Map.of("decimal", Objects.equals(decimalMark, ',') ? "comma" : "point", "zone", zone.getId()));
        if (options.yearFirst() || dayFirst != null) {
            format.put("dateOrder", options.yearFirst() ? "ymd" : Boolean.TRUE.equals(dayFirst) ? "dmy" : "mdy");
        }
        return format;
    }
}
