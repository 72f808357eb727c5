package io.tallyport.architecture;

import io.tallyport.application.boundary.ApplicationService;
import io.tallyport.application.boundary.Boundary;
import io.tallyport.application.boundary.Propagation;
import io.tallyport.application.boundary.StoragePort;
import io.tallyport.application.boundary.TransactionSpec;
import io.tallyport.application.boundary.Transactions;
import io.tallyport.application.event.WebhookSender;
import io.tallyport.application.ledger.LedgerStore;
import io.tallyport.domain.ledger.Head;
import io.tallyport.domain.ledger.LedgerId;
import java.util.List;
import java.util.stream.Stream;

/** Small pieces of code that each break one rule, beside sound code that must pass it. */
final class Mistakes {
    private Mistakes() {}

    @ApplicationService
    static class Misplaced {
        @Boundary
        void wrongHidden() {}

        @Boundary
        public final void wrongFinal() {}

        @Boundary
        public void sound() {}
    }

    static class Controller {
        @Boundary
        public void wrongNoService() {}

        @org.springframework.transaction.annotation.Transactional
        public void wrongSpring() {}
    }

    @ApplicationService
    static class SelfCall {
        public void wrongCaller() {
            inner();
        }

        @Boundary
        public void inner() {}
    }

    @ApplicationService
    static class Unbounded {
        LedgerStore ledgers;
        Transactions transactions;

        public void wrongThroughAHelper() {
            helper();
        }

        @Boundary(propagation = Propagation.SUPPORTS)
        public void wrongInALambda() {
            transactions.run(TransactionSpec.REQUIRED, scope -> {});
            List.of(LedgerId.MAIN).forEach(ledger -> ledgers.find(ledger));
        }

        public void sound() {
            transactions.run(TransactionSpec.REQUIRED, scope -> helper());
        }

        private void helper() {
            ledgers.find(LedgerId.MAIN);
        }
    }

    @ApplicationService
    static class Networked {
        WebhookSender sender;
        Transactions transactions;

        @Boundary
        public void wrongDeclared() {
            sender.checkUrl("");
        }

        public void wrongProgrammatic() {
            transactions.run(TransactionSpec.REQUIRED, scope -> sender.checkUrl(""));
        }

        public void sound() {
            sender.checkUrl("");
            transactions.run(TransactionSpec.REQUIRED, scope -> {});
        }
    }

    @ApplicationService
    static class Swallowing {
        LedgerStore ledgers;

        @Boundary
        public boolean wrongSwallows() {
            try {
                return ledgers.create(Head.empty(LedgerId.MAIN));
            } catch (RuntimeException e) {
                return false;
            }
        }

        @Boundary
        public boolean soundWithAResource() {
            try (Stream<LedgerId> resource = Stream.of(LedgerId.MAIN)) {
                return ledgers.create(Head.empty(resource.findFirst().orElseThrow()));
            }
        }

        @Boundary
        public boolean sound() {
            try {
                return ledgers.create(Head.empty(LedgerId.MAIN));
            } catch (RuntimeException e) {
                throw new IllegalStateException(e);
            }
        }
    }

    @StoragePort
    interface Port {
        void sound();

        void wrongForgotten();
    }

    interface Mapper extends Port {
        @Override
        void sound();
    }
}
