package io.tallyport.application.write;

import io.tallyport.domain.ledger.Request;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** One caller's requests while they wait, and the place where their replies arrive. */
final class QueuedRequests {
    final List<Pending> pending = new ArrayList<>();
    final long queuedAt = System.nanoTime();

    /** The caller may read it once it has its replies. */
    final List<WriteObserver.Turn> turns = new ArrayList<>(1);

    private final Reply<?>[] replies;
    private final CountDownLatch unanswered;
    private volatile boolean abandoned;

    /** One request of a caller. Only the thread that is draining its ledger touches it. */
    final class Pending {
        final Request<?> request;
        final int weight;
        private final int index;
        int attempts;

        private Pending(Request<?> request, int index) {
            this.request = request;
            this.weight = request.command().weight();
            this.index = index;
        }

        void answer(Reply<?> reply) {
            if (!isAnswered()) {
                replies[index] = reply;
            }
        }

        void took(WriteObserver.Turn turn) {
            if (turns.isEmpty() || turns.get(turns.size() - 1).began() != turn.began()) {
                turns.add(turn);
            }
        }

        /** Lets the caller see the reply. Call it once. */
        void release() {
            unanswered.countDown();
        }

        boolean isAnswered() {
            return replies[index] != null;
        }

        boolean isAbandoned() {
            return abandoned;
        }
    }

    QueuedRequests(List<Request<?>> requests) {
        replies = new Reply<?>[requests.size()];
        unanswered = new CountDownLatch(requests.size());
        requests.forEach(request -> pending.add(new Pending(request, pending.size())));
    }

    static List<Request<?>> requestsOf(List<Pending> group) {
        return group.stream().<Request<?>>map(pending -> pending.request).toList();
    }

    /** The replies, or none if they did not all arrive in time. What has not begun by then never will. */
    Optional<List<Reply<?>>> awaitReplies(Duration timeout) {
        try {
            if (unanswered.await(timeout.toMillis(), TimeUnit.MILLISECONDS)) {
                return Optional.of(Arrays.asList(replies));
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        abandoned = true;
        return Optional.empty();
    }
}
