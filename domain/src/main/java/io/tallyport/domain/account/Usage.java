package io.tallyport.domain.account;

import io.tallyport.domain.input.Rejection;
import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.Instant;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** How much of a limit is used, in the window from {@code start} until just before {@code end}. */
public record Usage(Instant start, Instant end, BigDecimal amount, long count) {
    /** That of a limit for each transfer, which counts nothing. */
    static final Usage NONE = new Usage(Instant.EPOCH, Instant.EPOCH, BigDecimal.ZERO, 0);

    public Usage plus(BigDecimal more, long transfers) {
        return new Usage(start, end, amount.add(more), count + transfers);
    }

    /** As stored with each posting: for each limit, its window in seconds since 1970, its amount and its count. */
    public static @Nullable String text(List<Usage> usage) {
        if (usage.isEmpty()) {
            return null;
        }
        StringJoiner text = new StringJoiner(",");
        usage.forEach(used -> text.add(used.start.getEpochSecond() + " " + used.end.getEpochSecond() + " "
                + used.amount.toPlainString() + " " + used.count));
        return text.toString();
    }

    public static List<Usage> stored(@Nullable String text) {
        try {
            return text == null
                    ? List.of()
                    : Stream.of(text.split(","))
                            .map(used -> used.split(" "))
                            .map(parts -> new Usage(
                                    Instant.ofEpochSecond(Long.parseLong(parts[0])),
                                    Instant.ofEpochSecond(Long.parseLong(parts[1])),
                                    new BigDecimal(parts[2]),
                                    Long.parseLong(parts[3])))
                            .toList();
        } catch (IllegalArgumentException | IndexOutOfBoundsException | DateTimeException otherShape) {
            throw Rejection.invalid("usage", "has another shape");
        }
    }
}
