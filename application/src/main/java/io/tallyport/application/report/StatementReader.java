package io.tallyport.application.report;

import io.tallyport.application.journal.EntryLine;
import io.tallyport.domain.money.Money;
import org.jspecify.annotations.Nullable;

/** Receives a statement as it is read. */
public interface StatementReader {
    /**
     * One entry of a statement.
     *
     * @param balance the running balance in the statement's order, which backdating makes differ from the entry's own
     */
    record Line(
            String transfer,
            EntryLine stored,
            Money balance,
            @Nullable String description) {}

    void begin(Money opening);

    void line(Line line);

    /** False ends the lines early. The closing balance is still that of the whole range. */
    default boolean wantsMore() {
        return true;
    }
}
