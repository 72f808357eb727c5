package io.tallyport.application.attempt;

import static java.util.Objects.requireNonNull;

import io.tallyport.domain.input.Coded;
import io.tallyport.domain.ledger.Event;
import io.tallyport.domain.ledger.Fact;
import io.tallyport.domain.ledger.Refusal;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One try to move or reserve money or stock.
 *
 * @param sequence its event's; a failed attempt has no event, and carries the ledger's last sequence at the time
 * @param failure 0, or for a failed attempt a number that orders it among those after the same sequence
 * @param subject {@code transfer}, {@code hold} or {@code order}
 * @param data its event's data; for a failed attempt, the request
 */
public record Attempt(
        long sequence,
        long failure,
        Instant recordedAt,
        Result outcome,
        @Nullable String code,
        String idempotencyKey,
        String actor,
        String subject,
        Map<String, Object> data) {
    /** How an attempt ended. */
    public enum Result implements Coded {
        POSTED,
        REFUSED,
        FAILED
    }

    static Attempt of(Event event) {
        Fact fact = event.fact();
        Optional<Refusal> refusal = Refusal.of(fact);
        return new Attempt(
                event.sequence(),
                0,
                event.recordedAt(),
                refusal.isPresent() ? Result.REFUSED : Result.POSTED,
                refusal.map(found -> found.code().code()).orElse(null),
                requireNonNull(event.origin().keyOrNull()),
                event.origin().actor(),
                fact.type().replaceFirst("\\..*", ""),
                fact.data());
    }
}
