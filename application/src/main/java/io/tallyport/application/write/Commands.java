package io.tallyport.application.write;

import io.tallyport.application.attempt.AttemptService;
import io.tallyport.application.boundary.Transactions;
import io.tallyport.application.ledger.Caller;
import io.tallyport.domain.Internal;
import io.tallyport.domain.ledger.Command;
import io.tallyport.domain.ledger.IdempotencyKey;
import io.tallyport.domain.ledger.KeyedCommand;
import io.tallyport.domain.ledger.LedgerId;
import io.tallyport.domain.ledger.Outcome;
import io.tallyport.domain.ledger.Request;
import java.util.List;
import java.util.function.Supplier;

/**
 * Where use cases hand in commands. A caller who is in a transaction writes in it, and holds the ledger's lock until it
 * ends. Anyone else joins the ledger's queue and is answered after the commit.
 */
public final class Commands {
    private final GroupWriter writer;
    private final WriteQueue queue;
    private final Transactions transactions;

    public Commands(GroupWriter writer, WriteQueue queue, Transactions transactions) {
        this.writer = writer;
        this.queue = queue;
        this.transactions = transactions;
    }

    public <R> Outcome<R> execute(Caller caller, Command<R> command) {
        return executeAll(caller.ledger(), List.of(Request.of(caller.actor(), command)))
                .get(0)
                .get();
    }

    public <R> Outcome<R> execute(Caller caller, IdempotencyKey key, KeyedCommand<R> command) {
        return executeAll(caller.ledger(), List.of(caller.request(key, command)))
                .get(0)
                .get();
    }

    /** Independent requests, decided in order. */
    @SuppressWarnings("unchecked") // The writer answers each request with its own command's type of result.
    public <R> List<Reply<R>> executeAll(LedgerId ledger, List<? extends Request<? extends R>> requests) {
        List<Request<?>> all = List.copyOf(requests);
        List<?> replies = transactions.isActive() ? join(ledger, all) : queue.submit(ledger, all);
        return (List<Reply<R>>) replies;
    }

    /** Queues requests, outside any transaction, and returns what waits for their replies. That must be called, once. */
    @Internal
    public Supplier<List<Reply<?>>> send(LedgerId ledger, List<Request<?>> requests) {
        return queue.send(ledger, List.copyOf(requests));
    }

    /** Whether anyone on this node is waiting for this ledger's writer. */
    @Internal
    public boolean hasCallers(LedgerId ledger) {
        return queue.hasCallers(ledger);
    }

    private List<Reply<?>> join(LedgerId ledger, List<Request<?>> requests) {
        try {
            List<Reply<?>> replies = writer.write(ledger, requests);
            List<AttemptService.Undone> decided = FailureLog.ifUndone(requests, replies);
            if (!decided.isEmpty()) {
                transactions.afterRollback(() -> queue.logUndoneLater(ledger, decided));
            }
            return replies;
        } catch (RuntimeException failure) {
            transactions.afterRollback(() -> queue.logFailureLater(ledger, requests, failure));
            throw failure;
        }
    }
}
