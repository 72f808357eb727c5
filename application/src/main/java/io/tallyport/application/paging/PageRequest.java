package io.tallyport.application.paging;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tallyport.domain.input.Rejection;
import io.tallyport.domain.input.Text;
import java.time.DateTimeException;
import java.util.Base64;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Which page a caller wants. A cursor is the position of the last row seen, encoded. */
public record PageRequest(int limit, @Nullable String cursor) {
    public static final int DEFAULT_LIMIT = 100;
    public static final int MAX_LIMIT = 1000;

    public PageRequest {
        if (limit < 1 || limit > MAX_LIMIT) {
            throw Rejection.invalid("limit", "must be from 1 to " + MAX_LIMIT);
        }
    }

    public static PageRequest first(int limit) {
        return new PageRequest(limit, null);
    }

    public static String encode(Object position) {
        return Base64.getUrlEncoder()
                .withoutPadding()
                .encodeToString(position.toString().getBytes(UTF_8));
    }

    /** The cursor's position, or {@code start} on the first page. */
    public <P> P position(Function<String, P> parser, P start) {
        if (cursor == null) {
            return start;
        }
        try {
            String position = new String(Base64.getUrlDecoder().decode(cursor), UTF_8);
            Text.check("cursor", position, 200);
            return parser.apply(position);
        } catch (IllegalArgumentException | IndexOutOfBoundsException | DateTimeException | Rejection e) {
            throw Rejection.invalid("cursor", "must be the next value of an earlier page of this list");
        }
    }

    /** For lists in order of an id. */
    public String after() {
        return position(id -> id, "");
    }

    /** For lists from the newest sequence down. */
    public long before() {
        return position(Long::valueOf, Long.MAX_VALUE);
    }

    /** How many rows to ask storage for: one more than a page shows whether another follows. */
    public int fetch() {
        return limit + 1;
    }

    public <T> Page<T> page(List<T> fetched, Function<T, Object> position) {
        return fetched.size() <= limit
                ? new Page<>(fetched, null)
                : new Page<>(fetched.subList(0, limit), encode(position.apply(fetched.get(limit - 1))));
    }
}
