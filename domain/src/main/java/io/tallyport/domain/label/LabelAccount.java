package io.tallyport.domain.label;

import io.tallyport.domain.Internal;
import io.tallyport.domain.account.Account;
import io.tallyport.domain.account.AccountId;
import io.tallyport.domain.account.OpenAccount;
import io.tallyport.domain.ledger.Book;
import io.tallyport.domain.ledger.Command;
import io.tallyport.domain.ledger.Decision;
import io.tallyport.domain.ledger.Needs;

/** Opens or amends an account, and changes its labels in the same decision. */
@Internal
public record LabelAccount(AccountId id, Command<Account> command, LabelPatch patch)
        implements Command<Labelled<Account>> {
    @Override
    public String subject() {
        return command.subject();
    }

    @Override
    public void declare(Needs needs) {
        command.declare(needs);
        needs.want(Labels.Id.of(id));
    }

    /** An opening that is sent again changes nothing, so it cannot bring back what has been erased since. */
    @Override
    public Decision<Labelled<Account>> decide(Book book) {
        boolean repeated = command instanceof OpenAccount && book.find(id).isPresent();
        return Labels.patch(command.decide(book), Labels.Id.of(id), book, repeated ? LabelPatch.NONE : patch);
    }
}
