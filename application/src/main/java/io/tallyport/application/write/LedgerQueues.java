package io.tallyport.application.write;

import static java.util.Objects.requireNonNull;

import io.tallyport.domain.ledger.LedgerId;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;

/** The bounded first-in, first-out queue of each busy ledger. A queue exists exactly while one drain task owns it. */
final class LedgerQueues {
    private final WriteLimits limits;
    private final Map<LedgerId, LedgerQueue> queues = new HashMap<>();
    private final Map<LedgerId, Integer> callers = new ConcurrentHashMap<>();
    private long totalWeight;
    private boolean closed;

    private static final class LedgerQueue {
        final Deque<QueuedRequests.Pending> waiting = new ArrayDeque<>();
        long weight;
    }

    /** What {@link #offer} did. */
    enum Admission {
        NEW_QUEUE,
        QUEUED,
        FULL
    }

    LedgerQueues(WriteLimits limits) {
        this.limits = limits;
    }

    /** Unless the queue is full, the caller must {@link #leave} once it has stopped waiting. */
    synchronized Admission offer(LedgerId ledger, QueuedRequests caller) {
        LedgerQueue existing = queues.get(ledger);
        if (closed || callers.getOrDefault(ledger, 0) >= limits.callers() || (existing != null && isFull(existing))) {
            return Admission.FULL;
        }
        callers.merge(ledger, 1, Integer::sum);
        LedgerQueue queue = queues.computeIfAbsent(ledger, id -> new LedgerQueue());
        for (QueuedRequests.Pending pending : caller.pending) {
            queue.waiting.addLast(pending);
            weigh(queue, pending.weight);
        }
        return existing == null ? Admission.NEW_QUEUE : Admission.QUEUED;
    }

    /** When all queues together are full, only those that hold more than an even share turn callers away. */
    private boolean isFull(LedgerQueue queue) {
        long allQueues = 2L * limits.queueSize();
        return queue.weight >= limits.queueSize()
                || (totalWeight >= allQueues && queue.weight * queues.size() >= allQueues);
    }

    boolean hasCallers(LedgerId ledger) {
        return callers.containsKey(ledger);
    }

    void leave(LedgerId ledger) {
        callers.computeIfPresent(ledger, (id, count) -> count == 1 ? null : count - 1);
    }

    /** Removes what has queued, up to the group size. It never waits for more. */
    synchronized List<QueuedRequests.Pending> take(LedgerId ledger) {
        LedgerQueue queue = requireNonNull(queues.get(ledger));
        List<QueuedRequests.Pending> group = new ArrayList<>();
        long weight = 0;
        while (!queue.waiting.isEmpty()
                && (group.isEmpty() || weight + queue.waiting.getFirst().weight <= limits.groupSize())) {
            weight += queue.waiting.getFirst().weight;
            group.add(queue.waiting.removeFirst());
        }
        weigh(queue, -weight);
        return group;
    }

    /** Puts back, at the front, what is to be tried again. False if nothing is left, which ends the queue. */
    synchronized boolean finish(LedgerId ledger, List<QueuedRequests.Pending> again) {
        LedgerQueue queue = requireNonNull(queues.get(ledger));
        for (int i = again.size() - 1; i >= 0; i--) {
            queue.waiting.addFirst(again.get(i));
            weigh(queue, again.get(i).weight);
        }
        if (queue.waiting.isEmpty()) {
            queues.remove(ledger);
            notifyAll();
            return false;
        }
        return true;
    }

    private void weigh(LedgerQueue queue, long weight) {
        queue.weight += weight;
        totalWeight += weight;
    }

    synchronized long weight() {
        return totalWeight;
    }

    /** Admits nothing more, and waits for what is queued. */
    synchronized void closeAndDrain() throws InterruptedException {
        closed = true;
        long deadline = System.nanoTime() + limits.timeout().toNanos();
        while (!queues.isEmpty() && deadline - System.nanoTime() > 0) {
            TimeUnit.NANOSECONDS.timedWait(this, deadline - System.nanoTime());
        }
    }
}
