package io.tallyport.application.write;

import io.tallyport.application.boundary.ApplicationService;
import io.tallyport.application.boundary.Transactions;
import io.tallyport.application.ledger.Caller;
import io.tallyport.application.memory.Shares;
import io.tallyport.domain.access.Resource;
import io.tallyport.domain.input.Rejection;
import io.tallyport.domain.ledger.Command;
import io.tallyport.domain.ledger.IdempotencyKey;
import io.tallyport.domain.ledger.KeyedCommand;
import io.tallyport.domain.ledger.LedgerId;
import io.tallyport.domain.ledger.Outcome;
import io.tallyport.domain.ledger.Request;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.function.Consumer;

/**
 * Says what a command would be answered now, and changes nothing. The real writer decides and stores it, under the
 * ledger's lock, and all of that is then undone, so no rule can differ from the real one.
 */
@ApplicationService
public class DryRuns {
    /** The most legs in one dry run, since the ledger stays locked through all of it. */
    public static final int MAX_WEIGHT = 10_000;

    private static final Duration PATIENCE = Duration.ofSeconds(10);

    private final GroupWriter writer;
    private final Transactions transactions;

    /** One at a time for each ledger, so that a real group never waits behind more than one. */
    private final Shares turns = Shares.ofPlaces(4, 1, "dry runs");

    public DryRuns(GroupWriter writer, Transactions transactions) {
        this.writer = writer;
        this.transactions = transactions;
    }

    /** A key for a request that has none. No stored request has it. */
    public static IdempotencyKey anyKey() {
        return new IdempotencyKey("dry-run:" + UUID.randomUUID());
    }

    public <R> Outcome<R> decide(Caller caller, IdempotencyKey key, KeyedCommand<R> command) {
        caller.policy().require(Resource.ACCOUNTS.read());
        return decide(caller.ledger(), caller.request(key, command));
    }

    /** For a command that takes no key. */
    public <R> Outcome<R> decide(Caller caller, Command<R> command) {
        return decide(caller.ledger(), Request.of(caller.actor(), command));
    }

    private <R> Outcome<R> decide(LedgerId ledger, Request<R> request) {
        List<Reply<R>> replies = new ArrayList<>();
        decideAll(ledger, List.of(List.of(request)), replies::addAll);
        return replies.get(0).get();
    }

    /** Each request sees what the earlier ones would have done. A part's replies are handed over before the next part. */
    @SuppressWarnings("unchecked") // The writer answers each request with its own command's type of result.
    public <R> void decideAll(LedgerId ledger, List<List<Request<R>>> parts, Consumer<List<Reply<R>>> replies) {
        if (parts.stream()
                        .flatMap(List::stream)
                        .mapToLong(request -> request.command().weight())
                        .sum()
                > MAX_WEIGHT) {
            throw Rejection.tooLarge("transfers", "must have at most " + MAX_WEIGHT + " legs in all in a dry run");
        }
        try (Shares.Lease turn = turns.open(ledger.value())) {
            // A caller's transaction may hold the lock that the present turn waits for.
            if (!transactions.isActive()) {
                turn.growTo(1, PATIENCE);
            }
            transactions.undone(scope -> {
                parts.forEach(
                        part -> replies.accept((List<Reply<R>>) (List<?>) writer.write(ledger, List.copyOf(part))));
                return true;
            });
        }
    }
}
