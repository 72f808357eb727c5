package io.tallyport.application.transfer;

import io.tallyport.application.boundary.ApplicationService;
import io.tallyport.application.boundary.Boundary;
import io.tallyport.application.boundary.Propagation;
import io.tallyport.application.ledger.Caller;
import io.tallyport.application.write.Commands;
import io.tallyport.application.write.Reply;
import io.tallyport.domain.input.Rejection;
import io.tallyport.domain.ledger.IdempotencyKey;
import io.tallyport.domain.ledger.LedgerId;
import io.tallyport.domain.ledger.Outcome;
import io.tallyport.domain.ledger.Request;
import io.tallyport.domain.transfer.Transfer;
import io.tallyport.domain.transfer.TransferCommand;
import java.util.List;

/** Moves money: in the caller's transaction if there is one, else in the ledger's next group commit. */
@ApplicationService
public class TransferService implements Transfers {
    private final Commands commands;

    public TransferService(Commands commands) {
        this.commands = commands;
    }

    @Override
    @Boundary(propagation = Propagation.SUPPORTS)
    public Outcome<Transfer> post(Caller caller, IdempotencyKey key, TransferCommand command) {
        return commands.execute(caller, key, command);
    }

    @Override
    @Boundary(propagation = Propagation.SUPPORTS)
    public List<Reply<Transfer>> postBatch(Caller caller, List<Keyed> batch) {
        return commands.executeAll(
                caller.ledger(),
                checked(batch).stream()
                        .map(item -> caller.atOnce(Request.of(caller.actor(), item.key(), item.transfer())))
                        .toList());
    }

    @Override
    @Boundary(propagation = Propagation.SUPPORTS)
    public List<Reply<Transfer>> postBatch(LedgerId ledger, List<Request<Transfer>> batch) {
        return commands.executeAll(ledger, checked(batch));
    }

    private static <T> List<T> checked(List<T> batch) {
        if (batch.isEmpty()) {
            throw Rejection.invalid("transfers", "must not be empty");
        }
        if (batch.size() > MAX_BATCH) {
            throw Rejection.tooLarge("transfers", "must be at most " + MAX_BATCH);
        }
        return batch;
    }
}
