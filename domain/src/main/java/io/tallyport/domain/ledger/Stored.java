package io.tallyport.domain.ledger;

import java.util.List;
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
}
