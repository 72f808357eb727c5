package io.tallyport.domain.transfer;

import io.tallyport.domain.ledger.Fact;
import io.tallyport.domain.ledger.KeyedCommand;

/** A command whose answer is the transfer that it posts. */
public interface TransferCommand extends KeyedCommand<Transfer> {
    @Override
    default String subject() {
        return "transfer";
    }

    @Override
    default Transfer replay(Fact fact) {
        return (Transfer) fact;
    }
}
