package io.tallyport.application.report;

import io.tallyport.application.account.AccountQuery;
import io.tallyport.application.account.AccountStore;
import io.tallyport.application.boundary.ApplicationService;
import io.tallyport.application.boundary.Boundary;
import io.tallyport.application.boundary.Isolation;
import io.tallyport.application.journal.Journal;
import io.tallyport.application.journal.Outline;
import io.tallyport.application.ledger.LedgerStore;
import io.tallyport.domain.account.Account;
import io.tallyport.domain.ledger.Head;
import io.tallyport.domain.ledger.LedgerId;
import io.tallyport.domain.transfer.Transfer;
import java.util.function.Consumer;

/** Streams a whole ledger from one snapshot. */
@ApplicationService
public class ExportService {
    private final LedgerStore ledgers;
    private final AccountStore accounts;
    private final Journal journal;

    public ExportService(LedgerStore ledgers, AccountStore accounts, Journal journal) {
        this.ledgers = ledgers;
        this.accounts = accounts;
        this.journal = journal;
    }

    /** Every account in order of id, then every transfer in order of sequence. */
    @Boundary(readOnly = true, isolation = Isolation.REPEATABLE_READ, timeoutSeconds = Boundary.REPORT_TIMEOUT_SECONDS)
    public void export(LedgerId ledger, Consumer<Account> eachAccount, Consumer<Transfer> eachTransfer) {
        Head head = ledgers.require(ledger);
        accounts.scan(ledger, AccountQuery.withPrefix(null)).forEach(eachAccount);
        journal.readAll(
                head,
                Outline::isTransfer,
                span -> span.events().forEach(event -> eachTransfer.accept((Transfer) event.fact())));
    }
}
