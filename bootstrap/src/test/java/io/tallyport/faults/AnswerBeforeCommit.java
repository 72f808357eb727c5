package io.tallyport.faults;

import io.tallyport.application.boundary.TransactionSpec;
import io.tallyport.application.boundary.Transactions;
import io.tallyport.application.write.GroupWriter;
import io.tallyport.application.write.LedgerWriter;
import io.tallyport.application.write.Reply;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Primary;

/** A planted bug, loaded into the real jar: the writer returns its replies, and commits a moment later. */
public class AnswerBeforeCommit {
    @Bean
    @Primary
    GroupWriter hastyWriter(LedgerWriter writer, Transactions transactions) {
        return (ledger, requests) -> {
            CompletableFuture<List<Reply<?>>> replies = new CompletableFuture<>();
            new Thread(() -> {
                        try {
                            transactions.run(TransactionSpec.REQUIRED, scope -> {
                                replies.complete(writer.write(ledger, requests));
                                Thread.sleep(100);
                            });
                        } catch (InterruptedException | RuntimeException e) {
                            replies.completeExceptionally(e);
                        }
                    })
                    .start();
            return replies.join();
        };
    }
}
