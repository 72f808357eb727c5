package io.tallyport.web.imports;

import static java.util.Objects.requireNonNull;

import io.tallyport.domain.input.Rejection;
import io.tallyport.domain.money.Asset;
import java.math.BigDecimal;
import java.time.ZoneId;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * How one file writes numbers and dates: as the options say, or as the first value that can be read only one way shows.
 * Every other value must then agree.
 */
record Conventions(
        @Nullable Character decimalMark, @Nullable Boolean dayFirst, ZoneId zone, char separator) {
    private static final List<String> AMOUNT_COLUMNS = List.of("amount", "minBalance", "maxBalance");

    /** Reads every row, so a file that is malformed or too long is refused before any costlier check. */
    static Conventions of(CsvTable table, ImportOptions options) {
        AtomicReference<Conventions> known = new AtomicReference<>(
                new Conventions(options.decimalMark(), options.dayFirst(), options.zone(), table.separator()));
        table.read(cells -> {
            known.updateAndGet(before -> before.learn(cells));
        });
        return requireNonNull(known.get());
    }

    private Conventions learn(Cells cells) {
        Character mark = decimalMark;
        for (String column : AMOUNT_COLUMNS) {
            WrittenAmount amount = mark == null ? cells.optional(column, WrittenAmount::of) : null;
            mark = amount == null ? mark : amount.provenMark();
        }
        WrittenDate date = dayFirst == null ? cells.optional("date", WrittenDate::of) : null;
        return new Conventions(mark, date == null ? dayFirst : date.provenDayFirst(), zone, separator);
    }

    /** With nothing else to go by, only a point in a comma-separated file is taken as a decimal mark. */
    BigDecimal value(WrittenAmount amount) {
        if (decimalMark == null
                && amount.isAmbiguous()
                && (separator != ',' || amount.digits().contains(","))) {
            throw ambiguous();
        }
        return amount.value(decimalMark == null ? '.' : decimalMark);
    }

    /** What can be told once the amount's asset is known. */
    void check(WrittenAmount amount, Asset asset) {
        amount.requireCurrency(asset.code());
        if (amount.exponent() != null
                && value(amount).signum() != 0
                && value(amount).scale() < asset.scale()) {
            throw Rejection.invalid(
                    "amount",
                    "does not show every digit, so a spreadsheet may have rounded it. Format the column as a plain number");
        }
        if (decimalMark == null && amount.isAmbiguous() && asset.scale() < 3) {
            throw ambiguous();
        }
    }

    private static Rejection ambiguous() {
        return Rejection.invalid(
                "amount",
                "is ambiguous: its separator could mark decimals or thousands. Set the option decimal=point or decimal=comma");
    }
}
