package io.tallyport.application.ledger;

import io.tallyport.application.boundary.ApplicationService;
import io.tallyport.application.boundary.Boundary;
import io.tallyport.application.boundary.Isolation;
import io.tallyport.application.paging.Page;
import io.tallyport.application.paging.PageRequest;
import io.tallyport.domain.input.Rejection;
import io.tallyport.domain.ledger.Head;
import io.tallyport.domain.ledger.LedgerId;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Creates and finds ledgers. */
@ApplicationService
public class LedgerService {
    private final LedgerStore ledgers;

    public LedgerService(LedgerStore ledgers) {
        this.ledgers = ledgers;
    }

    @Boundary(isolation = Isolation.READ_COMMITTED)
    public Head create(LedgerId id) {
        Head head = Head.empty(id);
        if (!ledgers.create(head)) {
            throw new Rejection(
                    Rejection.Reason.ALREADY_EXISTS, null, "The ledger " + id + " already exists.", Map.of());
        }
        return head;
    }

    @Boundary(readOnly = true)
    public Head get(LedgerId id) {
        return ledgers.require(id);
    }

    /** Every ledger, or just {@code only} for a caller who is tied to it. */
    @Boundary(readOnly = true)
    public Page<Head> list(@Nullable LedgerId only, PageRequest page) {
        String after = page.after();
        return page.page(
                only == null
                        ? ledgers.list(after, page.fetch())
                        : ledgers.find(only).stream().toList(),
                Head::ledger);
    }
}
