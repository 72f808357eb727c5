package io.tallyport.application.paging;

import io.tallyport.application.memory.Budget;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.ToLongFunction;

/**
 * A list whose rows can be large. It is read a few at a time, as many as would fit if each were the largest.
 *
 * @param source given the last row read and a count, the next rows
 * @param largest the footprint of the largest row
 * @param <T> a row
 */
public record Rows<T>(BiFunction<Optional<T>, Integer, List<T>> source, long largest, ToLongFunction<T> footprint) {
    public Page<T> page(PageRequest request, Function<T, Object> position) {
        return page(request.limit(), Budget.PAGE, position);
    }

    /** The page ends at {@code limit} rows, or early when {@code bytes} are spent. */
    public Page<T> page(int limit, long bytes, Function<T, Object> position) {
        List<T> rows = new ArrayList<>();
        long left = bytes;
        // The last quarter is not used, since it would be read in ever smaller steps.
        while (rows.size() <= limit && left > bytes / 4) {
            int count = (int) Math.min(limit + 1 - rows.size(), Math.max(1, left / largest));
            List<T> step =
                    source.apply(rows.isEmpty() ? Optional.empty() : Optional.of(rows.get(rows.size() - 1)), count);
            rows.addAll(step);
            if (step.size() < count) {
                return new Page<>(rows, null);
            }
            left -= step.stream().mapToLong(footprint).sum();
        }
        List<T> shown = rows.subList(0, Math.min(limit, rows.size()));
        return new Page<>(shown, PageRequest.encode(position.apply(shown.get(shown.size() - 1))));
    }
}
