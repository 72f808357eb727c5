package io.tallyport.application.write;

import io.tallyport.domain.Internal;
import io.tallyport.domain.ledger.LedgerId;
import io.tallyport.domain.ledger.Request;
import java.util.List;
import java.util.Optional;

/** The inbound port of {@link LedgerWriter}, by which it can sit behind any kind of transaction proxy. */
public interface GroupWriter {
    /** Decides the requests in order and stores the results, in one transaction. There is one reply for each. */
    List<Reply<?>> write(LedgerId ledger, List<Request<?>> requests);

    /**
     * Decides the first requests from memory alone, on top of this node's last group or draft. Empty if memory does not
     * tell enough, and they must go to {@link #write}.
     */
    @Internal
    default Optional<Draft> draft(LedgerId ledger, List<Request<?>> requests) {
        return Optional.empty();
    }

    /** Stores a draft in one transaction, and returns its replies. It throws if the ledger is not as the draft took it to be. */
    @Internal
    default List<Reply<?>> store(Draft draft) {
        throw new UnsupportedOperationException("This writer makes no drafts");
    }
}
