package io.tallyport.application.write;

import static java.util.Objects.requireNonNull;

import io.tallyport.domain.ledger.LedgerId;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/**
 * The groups of one busy ledger: while one is being stored, the next is decided on another thread. A draft is always
 * of the requests at the front of the lane, and they stay there until it is their turn, so giving one up loses nothing.
 */
final class Pipeline {
    /** Less than this is decided too soon to be worth a thread, and would cut groups short. */
    private static final int WORTH_DECIDING_AHEAD = 200;

    private final LedgerId ledger;
    private final Lanes lanes;
    private final GroupWriter writer;
    private final Executor deciders;
    private @Nullable Draft draft;

    Pipeline(LedgerId ledger, Lanes lanes, GroupWriter writer, Executor deciders) {
        this.ledger = ledger;
        this.lanes = lanes;
        this.writer = writer;
        this.deciders = deciders;
    }

    /** The next group, with a draft if one can be made. */
    List<Ticket.Pending> take() {
        if (draft == null) {
            draft = decide();
        }
        if (draft == null) {
            return lanes.take(ledger, Integer.MAX_VALUE);
        }
        List<Ticket.Pending> group = lanes.take(ledger, draft.size());
        if (group.stream().anyMatch(Ticket.Pending::isAbandoned)) {
            draft.discard();
            draft = null;
        }
        return group;
    }

    boolean hasDraft() {
        return draft != null;
    }

    /** Stores the draft of the group that was taken. If that fails, whatever was decided on top of it goes too. */
    List<Reply<?>> store() {
        Draft stored = requireNonNull(draft);
        CompletableFuture<@Nullable Draft> following = lanes.holds(ledger, WORTH_DECIDING_AHEAD)
                ? CompletableFuture.supplyAsync(this::decide, deciders)
                : CompletableFuture.completedFuture(null);
        try {
            List<Reply<?>> replies = writer.store(stored);
            stored.close();
            draft = following.join();
            return replies;
        } catch (RuntimeException | Error failure) {
            draft = null;
            Optional.ofNullable(following.join()).ifPresent(Draft::discard);
            stored.discard();
            throw failure;
        }
    }

    private @Nullable Draft decide() {
        try {
            return writer.draft(ledger, Ticket.requestsOf(lanes.peek(ledger))).orElse(null);
        } catch (RuntimeException | Error brokenCommand) {
            // It breaks again under the lock, where it is singled out and reported.
            return null;
        }
    }
}
