package io.tallyport.domain.ledger;

import io.tallyport.domain.Internal;
import io.tallyport.domain.input.Json;
import io.tallyport.domain.input.Text;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Takes back the latest closing that stands.
 *
 * @param before the end of the closing that then counts again, or null if there is none
 */
@Internal
public record ReopenPeriod(Closing closing, @Nullable Instant before, String actor, String reason)
        implements Command<Closing> {
    public ReopenPeriod {
        Text.checkPresent("reason", reason, Text.MAX_NAME);
    }

    @Override
    public String subject() {
        return "period";
    }

    @Override
    public void declare(Needs needs) {}

    @Override
    public Decision<Closing> decide(Book book) {
        Instant closed = book.head().closedThrough();
        if (closing.reopening() != null || !closing.through().equals(closed)) {
            return Refusal.Code.NOT_LATEST_CLOSING
                    .because(
                            "Closing " + closing.id()
                                    + (closing.reopening() != null
                                            ? " has been reopened already."
                                            : " is not the latest: the books are closed through " + closed + "."),
                            "closing",
                            closing.id(),
                            "closedThrough",
                            closed)
                    .decision();
        }
        return Decision.accept(
                closing.with(new Reopening(book.now(), actor, reason)),
                List.of(),
                new Note(
                        Reopening.EVENT,
                        Json.object(
                                "id",
                                closing.id(),
                                "through",
                                closing.through(),
                                "reason",
                                reason,
                                "closedThrough",
                                before)));
    }
}
