package io.tallyport.domain.transfer;

import io.tallyport.domain.input.Json;
import io.tallyport.domain.input.Metadata;
import io.tallyport.domain.input.Rejection;
import io.tallyport.domain.input.Text;
import io.tallyport.domain.input.Times;
import io.tallyport.domain.ledger.Book;
import io.tallyport.domain.ledger.Refusal;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What the caller says about a transfer.
 *
 * @param effectiveAt when it counts in reports; null for the time it is recorded
 */
public record Memo(
        @Nullable String description,
        Metadata metadata,
        @Nullable Instant effectiveAt) {
    public static final Memo NONE = new Memo(null, Metadata.NONE, null);

    public Memo {
        Text.check("description", description, Text.MAX_DESCRIPTION);
        effectiveAt = effectiveAt == null ? null : Times.checked("effectiveAt", effectiveAt);
    }

    /** The meaning of a request that carries this memo and the given names and values. */
    public Map<String, Object> meaning(String operation, @Nullable Object... namesAndValues) {
        Map<String, Object> meaning = Json.object(namesAndValues);
        meaning.putAll(Json.object(
                "operation",
                operation,
                "description",
                description,
                "metadata",
                metadata.orNull(),
                "effectiveAt",
                effectiveAt));
        return meaning;
    }

    /** Rejects a time in the future, and refuses one in a closed period. */
    public Optional<Refusal> check(Book book) {
        if (effectiveAt == null) {
            return Optional.empty();
        }
        if (effectiveAt.isAfter(book.now())) {
            throw Rejection.invalid("effectiveAt", "must not be in the future");
        }
        return book.head().isClosedAt(effectiveAt) ? Optional.of(Refusal.periodClosed(book.head())) : Optional.empty();
    }
}
