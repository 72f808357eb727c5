package io.tallyport.web.http;

import io.tallyport.domain.input.Rejection;
import io.tallyport.domain.transfer.Transfer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Turns parts of a body into the domain's values, so that a rejection names the place in the body. */
public final class Fields {
    private Fields() {}

    public static <T> T required(String field, @Nullable T value) {
        if (value == null) {
            throw Rejection.invalid(field, "is required");
        }
        return value;
    }

    public static <T> T named(String field, Supplier<T> value) {
        try {
            return value.get();
        } catch (Rejection rejection) {
            throw rejection.at(field);
        }
    }

    /** Converts a list of at most 1,000; an absent one is empty. */
    public static <T, R> List<R> each(String field, @Nullable List<T> items, Function<T, R> convert) {
        if (items == null) {
            return List.of();
        }
        if (items.size() > Transfer.MAX_LEGS) {
            throw Rejection.tooLarge(field, "must be at most " + Transfer.MAX_LEGS);
        }
        List<R> converted = new ArrayList<>(items.size());
        for (T item : items) {
            try {
                converted.add(convert.apply(item));
            } catch (Rejection rejection) {
                throw rejection.within(field + "[" + converted.size() + "]");
            }
        }
        return converted;
    }
}
