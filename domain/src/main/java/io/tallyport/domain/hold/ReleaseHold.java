package io.tallyport.domain.hold;

import io.tallyport.domain.input.Json;
import io.tallyport.domain.ledger.Book;
import io.tallyport.domain.ledger.Decision;
import io.tallyport.domain.ledger.Fact;
import io.tallyport.domain.ledger.KeyedCommand;
import io.tallyport.domain.ledger.Needs;
import io.tallyport.domain.ledger.Refusal;
import io.tallyport.domain.transfer.Posting;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Frees what remains of a hold. It works on frozen accounts too, since nothing moves. */
public record ReleaseHold(Hold.Id hold) implements KeyedCommand<Hold> {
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
        Hold open = hold.require(book);
        Optional<Refusal> refusal = open.checkOpen(book.now());
        if (refusal.isPresent()) {
            return refusal.get().decision();
        }
        Posting posting = new Posting(book);
        Hold released = open.end(posting, HoldStatus.RELEASED);
        return Decision.accept(released, posting.changes(), released.fact());
    }

    @Override
    public Map<String, Object> meaning() {
        return Json.object("operation", "release", "hold", hold.sequence());
    }

    @Override
    public List<String> accounts(Book book) {
        return hold.require(book).fact().accounts();
    }

    @Override
    public Hold replay(Fact fact) {
        return Hold.of(fact);
    }
}
