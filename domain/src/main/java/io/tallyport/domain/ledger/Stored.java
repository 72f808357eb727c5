package io.tallyport.domain.ledger;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** An immutable state of a record that commands read and replace: an account, a hold, an item. */
public interface Stored {
    Key<?> key();

    /**
     * What it takes note of when it replaces {@code before}, whichever command caused that. These events follow the
     * command's own.
     */
    default List<Fact> notes(@Nullable Stored before) {
        return List.of();
    }

    /**
     * For a record that a decision has changed although it does not exist: the command that makes it. The book executes
     * that first and has the decision made again, so nothing is made for a command that is refused.
     */
    default Optional<Command<?>> prerequisite(Book book) {
        return Optional.empty();
    }
}
