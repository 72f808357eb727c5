package io.tallyport.application.write;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tallyport.application.attempt.AttemptService;
import io.tallyport.application.boundary.Transactions;
import io.tallyport.application.boundary.UnavailableException;
import io.tallyport.domain.ledger.LedgerId;
import io.tallyport.domain.ledger.Outcome;
import io.tallyport.domain.ledger.Request;
import io.tallyport.domain.money.Asset;
import io.tallyport.domain.money.AssetCode;
import io.tallyport.domain.money.DefineAsset;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.Semaphore;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** The queue alone, in front of a writer that the test controls. What reaches PostgreSQL is tested in bootstrap. */
class WriteQueueTest {
    private static final List<Request<?>> ONE =
            List.of(Request.of("test", new DefineAsset(new Asset(new AssetCode("X"), 0))));
    private static final Reply<?> DONE = new Reply.Answered<>(new Outcome.Done<>("done", false));

    private final Semaphore entered = new Semaphore(0);
    private final Semaphore commits = new Semaphore(0);
    private final List<Integer> groups = new CopyOnWriteArrayList<>();
    private final ExecutorService callers = Executors.newCachedThreadPool();

    private static <T> T unused(Class<T> port) {
        return port.cast(java.lang.reflect.Proxy.newProxyInstance(
                port.getClassLoader(),
                new Class<?>[] {port},
                (proxy, method, arguments) -> method.getReturnType() == boolean.class ? false : null));
    }

    private WriteQueue queue(GroupWriter writer) {
        return queue(1, writer);
    }

    private WriteQueue queue(int tries, GroupWriter writer) {
        AttemptService attempts = new AttemptService(null, null, null, null, null);
        return new WriteQueue(
                writer,
                attempts,
                unused(Transactions.class),
                unused(WriteObserver.class),
                new WriteLimits(1, 3, 4, 100, tries, Duration.ofSeconds(30)));
    }

    private List<Reply<?>> commitWhenAllowed(LedgerId ledger, List<Request<?>> requests) {
        entered.release();
        commits.acquireUninterruptibly();
        groups.add(requests.size());
        return Collections.nCopies(requests.size(), DONE);
    }

    private List<Future<List<Reply<?>>>> fill(WriteQueue queue) {
        List<Future<List<Reply<?>>>> waiting =
                new ArrayList<>(List.of(callers.submit(() -> queue.submit(LedgerId.MAIN, ONE))));
        entered.acquireUninterruptibly();
        IntStream.range(0, 4).forEach(i -> waiting.add(callers.submit(() -> queue.submit(LedgerId.MAIN, ONE))));
        while (queue.queued() < 4) {
            Thread.onSpinWait();
        }
        return waiting;
    }

    @Test
    @Timeout(30)
    void aLoneRequestGoesAtOnceTheRestAreGroupedAndAFullQueueRefuses() throws Exception {
        WriteQueue queue = queue(this::commitWhenAllowed);
        List<Future<List<Reply<?>>>> waiting = fill(queue);

        assertThatThrownBy(() -> queue.submit(LedgerId.MAIN, ONE))
                .isInstanceOf(UnavailableException.class)
                .hasMessageContaining("is full");
        assertThat(waiting).as("nobody is answered before the commit").noneMatch(Future::isDone);

        commits.release(3);
        queue.close();
        assertThat(groups).as("closing answers what was queued").containsExactly(1, 3, 1);
        for (Future<List<Reply<?>>> reply : waiting) {
            assertThat(reply.get()).containsExactly(DONE);
        }
        assertThatThrownBy(() -> queue.submit(LedgerId.MAIN, ONE)).isInstanceOf(UnavailableException.class);
    }

    @Test
    @Timeout(30)
    void aWriterThreadThatDiesIsReplaced() {
        List<Thread> threads = new CopyOnWriteArrayList<>();
        try (WriteQueue queue = queue((ledger, requests) -> {
            threads.add(Thread.currentThread());
            if (threads.size() == 1) {
                Thread.currentThread().setUncaughtExceptionHandler((thread, error) -> {});
                throw new StackOverflowError();
            }
            return List.of(DONE);
        })) {
            assertThatThrownBy(() -> queue.submit(LedgerId.MAIN, ONE).get(0).get())
                    .isInstanceOf(UnavailableException.class);
            assertThat(queue.submit(LedgerId.MAIN, ONE)).containsExactly(DONE);
            assertThat(threads).hasSize(2).doesNotHaveDuplicates();
        }
    }

    @Test
    @Timeout(30)
    void aFailureAfterATryThatMayHaveCommittedIsNotReportedAsRolledBack() {
        Iterator<RuntimeException> failures = List.of(
                        new UnavailableException("cut"),
                        new IllegalStateException("broken"),
                        new IllegalStateException("broken"))
                .iterator();
        try (WriteQueue queue = queue(4, (ledger, requests) -> {
            throw failures.next();
        })) {
            assertThatThrownBy(() -> queue.submit(LedgerId.MAIN, ONE).get(0).get())
                    .isInstanceOf(UnavailableException.class);
            assertThatThrownBy(() -> queue.submit(LedgerId.MAIN, ONE).get(0).get())
                    .hasMessage("broken");
        }
    }

    @Test
    @Timeout(30)
    void oneLedgersHugeBatchLeavesRoomForAnother() throws Exception {
        WriteQueue queue = queue(this::commitWhenAllowed);
        Future<?> huge = callers.submit(() -> queue.submit(LedgerId.MAIN, Collections.nCopies(30, ONE.get(0))));
        entered.acquireUninterruptibly();

        Future<List<Reply<?>>> other = callers.submit(() -> queue.submit(new LedgerId("other"), ONE));
        while (queue.queued() < 28 && !other.isDone()) {
            Thread.onSpinWait();
        }
        commits.release(2);

        assertThat(other.get()).containsExactly(DONE);
        assertThat(huge).isNotDone();
        commits.release(9);
        queue.close();
    }
}
