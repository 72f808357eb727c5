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

/** The bounded first-in, first-out queue of each busy ledger. A lane exists exactly while one drain task owns it. */
final class LedgerQueues {
    private final WriteLimits limits;
    private final Map<LedgerId, Lane> lanes = new HashMap<>();
    private final Map<LedgerId, Integer> callers = new ConcurrentHashMap<>();
    private long totalWeight;
    private boolean closed;

    private static final class Lane {
        final Deque<QueuedRequests.Pending> queue = new ArrayDeque<>();
        long weight;
    }

    /** What {@link #offer} did. */
    enum Admission {
        NEW_LANE,
        QUEUED,
        FULL
    }

    LedgerQueues(WriteLimits limits) {
        this.limits = limits;
    }

    /** Unless the lane is full, the caller must {@link #leave} once it has stopped waiting. */
    synchronized Admission offer(LedgerId ledger, QueuedRequests ticket) {
        Lane existing = lanes.get(ledger);
        if (closed || callers.getOrDefault(ledger, 0) >= limits.callers() || (existing != null && isFull(existing))) {
            return Admission.FULL;
        }
        callers.merge(ledger, 1, Integer::sum);
        Lane lane = lanes.computeIfAbsent(ledger, id -> new Lane());
        for (QueuedRequests.Pending pending : ticket.pending) {
            lane.queue.addLast(pending);
            weigh(lane, pending.weight);
        }
        return existing == null ? Admission.NEW_LANE : Admission.QUEUED;
    }

    /** When all lanes together are full, only those that hold more than an even share turn callers away. */
    private boolean isFull(Lane lane) {
        long allLanes = 2L * limits.queueSize();
        return lane.weight >= limits.queueSize() || (totalWeight >= allLanes && lane.weight * lanes.size() >= allLanes);
    }

    boolean hasCallers(LedgerId ledger) {
        return callers.containsKey(ledger);
    }

    void leave(LedgerId ledger) {
        callers.computeIfPresent(ledger, (id, count) -> count == 1 ? null : count - 1);
    }

    /** Removes what has queued, up to the group size. It never waits for more. */
    synchronized List<QueuedRequests.Pending> take(LedgerId ledger) {
        Lane lane = requireNonNull(lanes.get(ledger));
        List<QueuedRequests.Pending> group = new ArrayList<>();
        long weight = 0;
        while (!lane.queue.isEmpty()
                && (group.isEmpty() || weight + lane.queue.getFirst().weight <= limits.groupSize())) {
            weight += lane.queue.getFirst().weight;
            group.add(lane.queue.removeFirst());
        }
        weigh(lane, -weight);
        return group;
    }

    /** Puts back, at the front, what is to be tried again. False if nothing is left, which ends the lane. */
    synchronized boolean finish(LedgerId ledger, List<QueuedRequests.Pending> again) {
        Lane lane = requireNonNull(lanes.get(ledger));
        for (int i = again.size() - 1; i >= 0; i--) {
            lane.queue.addFirst(again.get(i));
            weigh(lane, again.get(i).weight);
        }
        if (lane.queue.isEmpty()) {
            lanes.remove(ledger);
            notifyAll();
            return false;
        }
        return true;
    }

    private void weigh(Lane lane, long weight) {
        lane.weight += weight;
        totalWeight += weight;
    }

    synchronized long weight() {
        return totalWeight;
    }

    /** Admits nothing more, and waits for what is queued. */
    synchronized void closeAndDrain() throws InterruptedException {
        closed = true;
        long deadline = System.nanoTime() + limits.timeout().toNanos();
        while (!lanes.isEmpty() && deadline - System.nanoTime() > 0) {
            TimeUnit.NANOSECONDS.timedWait(this, deadline - System.nanoTime());
        }
    }
}
