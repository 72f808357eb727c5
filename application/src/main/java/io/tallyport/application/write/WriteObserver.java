package io.tallyport.application.write;

import io.tallyport.domain.ledger.LedgerId;
import java.util.List;

/** Is told what the queue does, for metrics and logs. */
public interface WriteObserver {
    /** One group's time with the writer, up to the end of its commit, by {@link System#nanoTime()}. */
    record Turn(long began, long ended, int commands) {}

    void committed(int commands);

    /** Is called on the caller's own thread, with when it joined the queue and the groups that its requests were in. */
    default void answered(long queuedAt, List<Turn> turns) {}

    void retried(LedgerId ledger, Throwable cause);

    /** Commands were given up, or could not even be logged as failed. */
    void failed(LedgerId ledger, int commands, Throwable cause);

    /** A caller was turned away, or stopped waiting. */
    void overloaded();
}
