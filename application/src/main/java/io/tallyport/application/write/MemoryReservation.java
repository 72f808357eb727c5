package io.tallyport.application.write;

import io.tallyport.application.memory.Budget;
import io.tallyport.application.memory.MemoryBudget;
import io.tallyport.application.memory.Shares;
import io.tallyport.domain.ledger.LedgerId;
import java.time.Duration;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The memory that one part of a group holds, from the writer's budget.
 *
 * <p>When there is no more, the part ends. Its first command must still run, whatever it needs, so one part on the node
 * at a time may go over the budget. That part waits for nothing, so two can never wait for each other.
 */
final class MemoryReservation implements AutoCloseable {
    private static final long PART = 16 << 20;

    /** So much is always granted, which keeps small groups away from the budget altogether. */
    private static final long FREE = 1 << 20;

    private static final Duration PATIENCE = Duration.ofSeconds(2);

    private final Shares overdrafts;
    private final Shares.Lease lease;
    private Shares.@Nullable Lease overdraft;
    private long spent;

    MemoryReservation(MemoryBudget memory, LedgerId ledger) {
        overdrafts = memory.overdraft();
        lease = memory.writer().open(ledger.value());
    }

    /** How many records of these sizes, from the first, may be loaded now. Half of a part is kept for what it decides. */
    int admit(long[] bounds) {
        int count = spent > PART / 2 ? 0 : withinAPage(bounds);
        while (count > 0 && !covers(spent + Arrays.stream(bounds, 0, count).sum())) {
            count /= 2;
        }
        return count;
    }

    /** Like {@link #admit}, for the part's first command: at least one. */
    int insist(long[] bounds) {
        int count = withinAPage(bounds);
        if (overdraft == null && !covers(spent + Arrays.stream(bounds, 0, count).sum())) {
            overdraft = overdrafts.take("", 1, PATIENCE);
        }
        return count;
    }

    void spend(long bytes) {
        spent += bytes;
    }

    /** Whether another command may be decided. */
    boolean hasRoom() {
        return spent <= PART && covers(spent);
    }

    private boolean covers(long bytes) {
        return bytes <= FREE || lease.tryGrowTo((bytes - 1) / FREE * FREE);
    }

    private static int withinAPage(long[] bounds) {
        int count = 1;
        long sum = bounds[0];
        while (count < bounds.length && sum + bounds[count] <= Budget.PAGE) {
            sum += bounds[count++];
        }
        return count;
    }

    @Override
    public void close() {
        lease.close();
        if (overdraft != null) {
            overdraft.close();
        }
    }
}
