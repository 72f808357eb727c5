package io.tallyport.application.write;

import java.time.Duration;

/**
 * The bounds of the write path.
 *
 * @param threads how many ledgers commit at once
 * @param groupSize the most weight in one commit; a plain transfer weighs 1
 * @param queueSize the most weight that may wait for one ledger; all ledgers together may have twice as much
 * @param callers the most callers that may wait for one ledger, which keeps request threads free for the others
 * @param attempts how often a command is tried when its failures are transient
 * @param timeout how long a caller waits
 */
public record WriteLimits(int threads, int groupSize, int queueSize, int callers, int attempts, Duration timeout) {
    public WriteLimits {
        if (threads < 1 || groupSize < 1 || queueSize < 1 || callers < 1 || attempts < 1 || timeout.toMillis() < 1) {
            throw new IllegalArgumentException("Every tallyport.writer setting must be above zero");
        }
    }
}
