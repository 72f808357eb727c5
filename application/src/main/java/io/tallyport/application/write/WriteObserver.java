package io.tallyport.application.write;

import io.tallyport.domain.ledger.LedgerId;

/** Is told what the queue does, for metrics and logs. */
public interface WriteObserver {
    void committed(int commands);

    void retried(LedgerId ledger, Throwable cause);

    /** Commands were given up, or could not even be logged as failed. */
    void failed(LedgerId ledger, int commands, Throwable cause);

    /** A caller was turned away, or stopped waiting. */
    void overloaded();
}
