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
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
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

    interface Inherited {
        void inner();

        default void wrongDefault() {
            inner();
        }
    }

    @ApplicationService
    static class SelfCall implements Inherited {
        public void wrongCaller() {
            inner();
        }

        @Override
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
        public void wrongAroundALambda(List<Head> heads) {
            try {
                heads.forEach(head -> {
                    ledgers.save(head);
                });
            } catch (RuntimeException e) {
                heads.clear();
            }
        }

        @Boundary
        @SuppressWarnings("finally")
        public boolean wrongInFinally() {
            try {
                ledgers.save(Head.empty(LedgerId.MAIN));
            } finally {
                return true;
            }
        }

        @Boundary
        public void wrongSometimes(boolean strict) {
            try {
                ledgers.save(Head.empty(LedgerId.MAIN));
            } catch (RuntimeException e) {
                if (strict) {
                    throw e;
                }
            }
        }

        public void wrongInsideALambda(Transactions transactions, List<Head> heads) {
            transactions.run(TransactionSpec.REQUIRED, scope -> {
                try {
                    heads.forEach(ledgers::save);
                } catch (RuntimeException e) {
                    heads.clear();
                }
            });
        }

        public void soundAroundTheBoundary(Transactions transactions, List<Head> heads) {
            try {
                transactions.run(TransactionSpec.REQUIRED, scope -> {
                    heads.forEach(ledgers::save);
                });
            } catch (RuntimeException e) {
                heads.clear();
            }
        }

        @Boundary
        public void soundFinally(List<Head> heads) {
            try {
                heads.forEach(ledgers::save);
            } finally {
                heads.clear();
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

    @ApplicationService
    static class Elsewhere {
        LedgerStore ledgers;
        Transactions transactions;
        ExecutorService threads;

        @Boundary
        public void wrongAfterCommit() {
            transactions.afterCommit(() -> ledgers.find(LedgerId.MAIN));
        }

        @Boundary
        public void wrongOnAThread() {
            new Thread(() -> helper()).start();
        }

        @Boundary
        public void wrongByReference() {
            threads.execute(this::helper);
        }

        public void wrongFromInsideALambda() {
            transactions.run(TransactionSpec.REQUIRED, scope -> {
                CompletableFuture.runAsync(() -> {
                    helper();
                });
            });
        }

        @Boundary
        public void sound() {
            helper();
            threads.execute(() -> {
                transactions.run(TransactionSpec.REQUIRED, scope -> helper());
            });
        }

        private void helper() {
            ledgers.find(LedgerId.MAIN);
        }
    }

    @ApplicationService
    static class Other {
        LedgerStore ledgers;

        @Boundary
        public void joining() {
            ledgers.lock(LedgerId.MAIN);
        }

        @Boundary(propagation = Propagation.REQUIRES_NEW)
        public void apart() {
            ledgers.lock(LedgerId.MAIN);
        }

        @Boundary(propagation = Propagation.NEVER)
        public void waiting() {}
    }

    @ApplicationService
    static class ReadOnly {
        LedgerStore ledgers;
        Transactions transactions;
        Other other;

        @Boundary(readOnly = true)
        public void wrongDeclared() {
            ledgers.lock(LedgerId.MAIN);
        }

        @Boundary(readOnly = true)
        public void wrongThroughAService() {
            other.joining();
        }

        public void wrongProgrammatic() {
            transactions.run(TransactionSpec.REQUIRED.asReadOnly(), scope -> ledgers.lock(LedgerId.MAIN));
        }

        @Boundary(readOnly = true)
        public void sound() {
            ledgers.find(LedgerId.MAIN);
            other.apart();
        }
    }

    @ApplicationService
    static class Waiting {
        Transactions transactions;
        Other other;

        @Boundary
        public void wrongDeclared() {
            other.waiting();
        }

        public void wrongProgrammatic() {
            transactions.run(TransactionSpec.REQUIRED, scope -> other.waiting());
        }

        public void sound() {
            other.waiting();
            transactions.run(TransactionSpec.REQUIRED, scope -> other.joining());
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
