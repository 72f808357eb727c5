package io.tallyport.jpa;

import io.tallyport.domain.ledger.LedgerId;
import java.util.Collection;
import java.util.List;
import java.util.Objects;

/** Finds the rows that carry idempotency keys. */
final class KeyProbe {
    private KeyProbe() {}

    /** The outer join keeps this one index probe for each key, whatever the statistics say. */
    static List<Long> sequences(Sessions sessions, Class<?> entity, LedgerId ledger, Collection<String> keys) {
        return sessions
                .select(
                        Long.class,
                        ledger,
                        "select r.pk.sequence from unnest(text_array(:keys)) wanted left join " + entity.getSimpleName()
                                + " r on r.pk.ledger = :ledger and r.event.idempotencyKey = wanted")
                .withTexts("keys", keys)
                .list()
                .stream()
                .filter(Objects::nonNull)
                .toList();
    }
}
