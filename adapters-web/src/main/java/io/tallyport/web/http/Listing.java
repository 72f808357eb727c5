package io.tallyport.web.http;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.tallyport.application.paging.Page;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** One page of a list. Pass {@code next} as {@code cursor} until it is null. */
public record Listing<T>(
        List<T> data,
        @JsonInclude(JsonInclude.Include.ALWAYS) @Nullable String next) {
    public static <R, T> Listing<T> of(Page<R> page, Function<R, T> body) {
        return new Listing<>(page.map(body).data(), page.next());
    }
}
