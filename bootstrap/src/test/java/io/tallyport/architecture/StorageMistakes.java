package io.tallyport.architecture;

import io.tallyport.application.account.AccountService;
import io.tallyport.application.account.AccountShelf;
import io.tallyport.application.account.AccountStore;
import io.tallyport.application.boundary.ApplicationService;
import io.tallyport.application.boundary.Boundary;
import io.tallyport.application.boundary.TransactionSpec;
import io.tallyport.application.boundary.Transactions;
import io.tallyport.application.journal.Journal;
import io.tallyport.application.ledger.LedgerStore;
import io.tallyport.application.write.Commands;
import io.tallyport.domain.ledger.Head;
import io.tallyport.domain.ledger.LedgerId;
import java.math.BigDecimal;
import java.util.List;
import javax.sql.DataSource;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.web.bind.annotation.RestController;

/** Like {@link Mistakes}, for who reaches storage and what money is made of. */
final class StorageMistakes {
    private StorageMistakes() {}

    @RestController
    static class Routes {
        Journal wrongJournal;
        AccountShelf wrongShelf;
        JdbcTemplate wrongTemplate;
        DataSource wrongDataSource;
        LedgerStore wrongStore;
        Commands wrongCommands;
        AccountService sound;

        void wrongTransactions(Transactions transactions) {
            transactions.run(TransactionSpec.REQUIRED, scope -> {});
        }

        boolean soundQuestion(Transactions transactions) {
            return transactions.isTransient(new IllegalStateException());
        }
    }

    static class Stray {
        LedgerStore ledgers;

        @Boundary
        public void wrongNoService() {
            ledgers.find(LedgerId.MAIN);
        }
    }

    static class Helper {
        LedgerStore ledgers;

        void soundForAService() {
            ledgers.lock(LedgerId.MAIN);
        }

        void moveHead() {
            ledgers.save(Head.empty(LedgerId.MAIN));
        }
    }

    @ApplicationService
    static class Service {
        AccountStore accounts;
        Journal journal;
        Helper helper;

        @Boundary
        public void wrongBalances() {
            accounts.updateBalances(LedgerId.MAIN, List.of());
        }

        @Boundary
        public void wrongHistory() {
            journal.append(LedgerId.MAIN, List.of());
        }

        @Boundary
        public void wrongHead() {
            helper.moveHead();
        }

        @Boundary
        public void sound() {
            helper.soundForAService();
        }
    }

    static class Floating {
        List<Double> wrongField;

        long wrongLocal(long cents) {
            double fee = cents;
            return (long) (fee / 100);
        }

        Object wrongReference(List<BigDecimal> amounts) {
            return amounts.stream().map(BigDecimal::doubleValue).toList();
        }

        Object wrongConstant() {
            return new BigDecimal(0.029);
        }

        BigDecimal sound(BigDecimal amount) {
            return amount.movePointLeft(2);
        }
    }
}
