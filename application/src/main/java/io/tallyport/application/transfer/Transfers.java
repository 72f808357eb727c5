package io.tallyport.application.transfer;

import static java.util.Objects.requireNonNull;

import io.tallyport.application.ledger.Caller;
import io.tallyport.application.write.Reply;
import io.tallyport.domain.input.Rejection;
import io.tallyport.domain.ledger.IdempotencyKey;
import io.tallyport.domain.ledger.LedgerId;
import io.tallyport.domain.ledger.Outcome;
import io.tallyport.domain.ledger.Request;
import io.tallyport.domain.transfer.PostTransfer;
import io.tallyport.domain.transfer.Transfer;
import io.tallyport.domain.transfer.TransferCommand;
import java.util.List;

/** The inbound port for moving money, by which {@link TransferService} can sit behind any kind of proxy. */
public interface Transfers {
    int MAX_BATCH = 1000;

    /** One transfer of a batch. */
    record Keyed(IdempotencyKey key, PostTransfer transfer) {}

    /** Posts a transfer, a deposit, a withdrawal or a reversal, at most once for its key. */
    Outcome<Transfer> post(Caller caller, IdempotencyKey key, TransferCommand command);

    /** Posts independent transfers in order. There is one reply for each. */
    List<Reply<Transfer>> postBatch(Caller caller, List<Keyed> batch);

    /** Like {@link #postBatch(Caller, List)}, for commands of any kind. */
    default List<Reply<Transfer>> postBatch(LedgerId ledger, List<Request<Transfer>> batch) {
        return batch.stream()
                .<Reply<Transfer>>map(request -> {
                    try {
                        return new Reply.Answered<>(post(
                                new Caller(ledger, request.origin().actor()),
                                requireNonNull(request.origin().key()),
                                (TransferCommand) request.command()));
                    } catch (Rejection rejection) {
                        return new Reply.Thrown<>(rejection);
                    }
                })
                .toList();
    }
}
