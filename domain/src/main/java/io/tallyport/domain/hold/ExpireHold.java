package io.tallyport.domain.hold;

import io.tallyport.domain.ledger.Book;
import io.tallyport.domain.ledger.Command;
import io.tallyport.domain.ledger.Decision;
import io.tallyport.domain.ledger.Needs;
import io.tallyport.domain.transfer.Posting;

/** Records that a hold's time has passed. The writer runs it ahead of any command that the hold could affect. */
public record ExpireHold(Hold.Id hold) implements Command<Hold> {
    @Override
    public String subject() {
        return "hold";
    }

    @Override
    public void declare(Needs needs) {
        hold.declare(needs);
    }

    @Override
    public Decision<Hold> decide(Book book) {
        Hold stored = hold.require(book);
        if (stored.at(book.now()).status() == stored.status()) {
            return Decision.unchanged(stored);
        }
        Posting posting = new Posting(book);
        Hold expired = stored.end(posting, HoldStatus.EXPIRED);
        return Decision.accept(expired, posting.changes(), expired.fact());
    }
}
