package io.tallyport.domain.ledger;

import io.tallyport.domain.input.Rejection;
import io.tallyport.domain.input.Times;
import java.time.Instant;
import java.util.List;
import java.util.Map;

/** Ends backdating up to and including {@code through}. The figures must be those of the locked head, and {@code round} is as in {@link Closing}. */
public record ClosePeriod(Instant through, long accounts, Map<String, String> totals, long round)
        implements Command<Closing> {
    public ClosePeriod(Instant through, long accounts, Map<String, String> totals) {
        this(through, accounts, totals, 0);
    }

    public ClosePeriod {
        through = Times.checked("through", through);
    }

    @Override
    public String subject() {
        return "period";
    }

    @Override
    public void declare(Needs needs) {}

    @Override
    public Decision<Closing> decide(Book book) {
        requirePast(through, book.now());
        if (book.head().isClosedAt(through)) {
            return Refusal.periodClosed(book.head()).decision();
        }
        Facts facts = book.facts();
        Closing closing = facts.add(
                sequence -> new Closing(
                        RecordIds.CLOSING.format(book.ledger(), sequence), through, accounts, totals, round, null),
                Closing::fact);
        return facts.accept(closing, List.of());
    }

    public static void requirePast(Instant through, Instant now) {
        if (through.isAfter(now)) {
            throw Rejection.invalid("through", "must not be in the future");
        }
    }
}
