package io.tallyport.application.account;

import io.tallyport.application.write.Shelf;
import io.tallyport.domain.account.Account;
import io.tallyport.domain.account.AccountId;
import io.tallyport.domain.ledger.Change;
import io.tallyport.domain.ledger.LedgerId;
import java.util.List;
/** Accounts for the writer. */
public record AccountShelf(AccountStore accounts) implements Shelf<AccountId, Account> {
    @Override
    public Class<Account> type() { return Account.class; }

    @Override
    public List<Account> load(LedgerId ledger, List<AccountId> keys) {
        return accounts.find(ledger, keys.stream().map(AccountId::value).toList());
    }

    @Override
    public void store(LedgerId ledger, List<Change<Account>> changes) {
        Shelf.storeIf(changes, change -> change.before() == null, opened -> accounts.insert(ledger, opened));
        Shelf.storeIf(changes, change -> change.before() != null && !keepsTerms(change), amended -> accounts.update(ledger, amended));
        Shelf.storeIf(changes, AccountShelf::keepsTerms, posted -> accounts.updateBalances(ledger, posted));
    }

    private static boolean keepsTerms(Change<Account> change) {
        Account before = change.before();
        return before != null && before.status() == change.after().status() && before.terms().equals(change.after().terms());
    }
}
