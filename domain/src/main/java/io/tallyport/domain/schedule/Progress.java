package io.tallyport.domain.schedule;

import static java.util.Objects.requireNonNull;

import io.tallyport.domain.input.Json;
import io.tallyport.domain.input.Rejection;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How far a schedule has got.
 *
 * @param next the occurrence to be decided next
 * @param pausedAt null unless it is paused
 * @param skips those that fell in a pause, kept only while earlier ones are still being caught up
 */
public record Progress(long next, @Nullable Instant pausedAt, List<Skip> skips) {
    static final Progress START = new Progress(0, null, List.of());
    static final int MAX_SKIPS = 100;

    /** The occurrences from one number until just before another. */
    public record Skip(long from, long to) {}

    static Progress of(Map<String, Object> data) {
        return new Progress(
                Json.integer(data, "next"),
                data.get("pausedAt") instanceof String time ? Instant.parse(time) : null,
                Json.child(data, "skips", List.<Map<String, Object>>of()).stream()
                        .map(skip -> new Skip(Json.integer(skip, "from"), Json.integer(skip, "to")))
                        .toList());
    }

    public Map<String, Object> data() {
        return Json.object(
                "next",
                next,
                "pausedAt",
                pausedAt,
                "skips",
                skips.isEmpty()
                        ? null
                        : skips.stream()
                                .map(skip -> Json.object("from", skip.from(), "to", skip.to()))
                                .toList());
    }

    Progress advanced() {
        return settled(next + 1, skips);
    }

    Progress paused(Instant now) {
        return new Progress(next, now, skips);
    }

    /** What was already due when it was paused is still owed. */
    Progress resumed(Timetable times, Instant now) {
        Skip pause = new Skip(
                Math.max(next, times.firstAfter(requireNonNull(pausedAt))), times.firstAfter(now.minusNanos(1)));
        if (pause.from() >= pause.to()) {
            return settled(next, skips);
        }
        if (skips.size() >= MAX_SKIPS) {
            throw Rejection.tooLarge(
                    "status",
                    "cannot be active again: the schedule has " + MAX_SKIPS + " pauses that it has not caught up with");
        }
        return settled(next, Stream.concat(skips.stream(), Stream.of(pause)).toList());
    }

    private static Progress settled(long next, List<Skip> skips) {
        return !skips.isEmpty() && skips.get(0).from() <= next
                ? settled(Math.max(next, skips.get(0).to()), skips.subList(1, skips.size()))
                : new Progress(next, null, List.copyOf(skips));
    }
}
