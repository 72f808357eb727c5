package io.tallyport.application.paging;

import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Part of a list. {@code next} is null on the last page, and a page may be short without being the last. */
public record Page<T>(List<T> data, @Nullable String next) {
    public <R> Page<R> map(Function<T, R> mapper) {
        return new Page<>(data.stream().map(mapper).toList(), next);
    }
}
