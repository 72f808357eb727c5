package io.tallyport.jpa;

import io.tallyport.domain.ledger.LedgerId;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
/** Finds the rows that carry idempotency keys. */
final class KeyProbe {
    private KeyProbe() {}

    /** A subquery for each key stays an index probe whatever the statistics say, which a list of keys would not. */
    static List<Long> sequences(Sessions sessions, Class<?> entity, LedgerId ledger, Collection<String> keys) {
        return sessions.select(Long.class, ledger, "select (select r.pk.sequence from " + entity.getSimpleName()
                        + " r where r.pk.ledger = :ledger and r.event.idempotencyKey = wanted) from unnest(cast(:keys as String array)) wanted")
                .withTexts("keys", keys).list().stream().filter(Objects::nonNull).toList();
    }
}
