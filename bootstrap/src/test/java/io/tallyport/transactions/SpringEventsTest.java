package io.tallyport.transactions;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.tallyport.application.boundary.Propagation;
import io.tallyport.application.boundary.TransactionSpec;
import io.tallyport.application.boundary.Transactions;
import io.tallyport.application.facade.Ledger;
import io.tallyport.application.facade.LedgerEvent;
import io.tallyport.domain.schedule.Timetable;
import io.tallyport.domain.transfer.Transfer;
import io.tallyport.support.Adapter;
import io.tallyport.support.Api;
import io.tallyport.support.Node;
import io.tallyport.support.OnBothAdapters;
import io.tallyport.support.Postgres;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.AfterParameterizedClassInvocation;
import org.junit.jupiter.params.BeforeParameterizedClassInvocation;
import org.springframework.context.ApplicationEvent;
import org.springframework.context.ApplicationListener;
import org.springframework.context.PayloadApplicationEvent;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.event.TransactionalEventListener;
import org.springframework.transaction.support.TransactionTemplate;

/** What a host's {@code @TransactionalEventListener} hears. */
@Tag("slow")
class SpringEventsTest extends OnBothAdapters {
    private static Node host;

    private Ledger books;
    private Ears ears;

    static class Ears {
        final List<LedgerEvent> heard = new CopyOnWriteArrayList<>();
        volatile Consumer<LedgerEvent> then = event -> {};

        @TransactionalEventListener
        void on(LedgerEvent event) {
            heard.add(event);
            then.accept(event);
        }
    }

    /** On a database of its own, so that no other node's jobs commit its expiries. */
    @BeforeParameterizedClassInvocation
    static void start(Adapter adapter) {
        host = Node.start(adapter, Postgres.fresh(), "--spring.main.sources=" + Ears.class.getName());
    }

    @AfterParameterizedClassInvocation
    static void stop() {
        host.close();
    }

    @BeforeEach
    void openAccounts() {
        ears = host.bean(Ears.class);
        ears.then = event -> {};
        api = host.api().newLedger(ledger.value());
        books = host.bean(Ledger.class).in(ledger.value());
        api.open("alice", "100");
        api.open("bob", "0");
    }

    /** Each once, and nothing else. The last event shows that nothing is still on its way. */
    private void assertHeardTheFeed() {
        books.open("last", "USD");
        List<String> feed = api.all("/events?limit=1000").stream()
                .map(event -> event.get("sequence").asString() + " "
                        + event.get("type").asString())
                .toList();
        await().untilAsserted(() -> assertThat(ears.heard)
                .filteredOn(event -> event.ledger().equals(ledger))
                .map(event -> event.sequence() + " " + event.type())
                .containsExactlyInAnyOrderElementsOf(feed));
    }

    @Test
    void itHearsWhatCommitsAndNoRollbackDryRunOrReplay() {
        TransactionTemplate own = new TransactionTemplate(host.bean(PlatformTransactionManager.class));
        Transfer lunch = books.transfer("lunch", "alice", "bob", "1");
        books.transfer("lunch", "alice", "bob", "1");
        books.dryRun().transfer("dry", "alice", "bob", "2");
        own.executeWithoutResult(status -> {
            books.transfer("undone", "alice", "bob", "3");
            status.setRollbackOnly();
        });
        own.executeWithoutResult(status -> {
            books.dryRun().transfer("dry", "alice", "bob", "4");
            books.transfer("kept", "alice", "bob", "5");
            host.bean(Transactions.class).run(TransactionSpec.of(Propagation.NESTED), inner -> {
                books.transfer("undone", "alice", "bob", "6");
                inner.setRollbackOnly();
            });
        });
        api.transfer("bob", "alice", "999").refused("insufficient_funds");

        assertHeardTheFeed();
        assertThat(ears.heard)
                .filteredOn(event -> event.idempotencyKey().equals(Optional.of("lunch")))
                .map(LedgerEvent::fact)
                .containsExactly(lunch);
    }

    @Test
    void itHearsExpiriesAndSchedules() {
        Instant later = Instant.now().plusSeconds(3600);
        books.hold("seat", "alice", "bob", "5", later);
        books.rules().schedule("rent", Timetable.once(later), Map.of("from", "alice", "to", "bob", "amount", "9"));

        Node.CLOCK.set(later.plusSeconds(1));

        await().untilAsserted(() -> assertThat(eventTypes()).contains("hold.expired", "schedule.ran"));
        assertHeardTheFeed();
    }

    @Test
    void aListenerThatHangsOrFailsChangesNoAnswerAndMissesNothing() {
        CompletableFuture<Boolean> released = new CompletableFuture<>();
        ears.then = event -> {
            released.join();
            if (event.idempotencyKey().equals(Optional.of("k0"))) {
                throw new IllegalStateException("The listener's own failure");
            }
        };

        IntStream.range(0, 40).forEach(i -> books.transfer("k" + i, "alice", "bob", "1"));

        assertThat(api.balance("bob")).isEqualTo("40.00");
        released.complete(true);
        assertHeardTheFeed();
    }

    @Test
    void aListenerMayMoveMoney() {
        ears.then = event -> event.idempotencyKey()
                .filter("sale"::equals)
                .ifPresent(key -> books.transfer("cashback", "bob", "alice", "1"));

        books.transfer("sale", "alice", "bob", "10");

        await().untilAsserted(() -> assertThat(api.balance("bob")).isEqualTo("9.00"));
    }

    @Test
    void withNoListenerNothingWaitsForACommit() {
        Api plain = node.api().under("/v1/ledgers/" + ledger);
        List<Object> published = new CopyOnWriteArrayList<>();
        ApplicationListener<ApplicationEvent> everything = new ApplicationListener<>() {
            @Override
            public void onApplicationEvent(ApplicationEvent event) {
                if (event instanceof PayloadApplicationEvent<?> carrier
                        && carrier.getPayload() instanceof LedgerEvent told
                        && told.ledger().equals(ledger)) {
                    published.add(told.sequence());
                }
            }
        };
        ApplicationListener<PayloadApplicationEvent<LedgerEvent>> named = new ApplicationListener<>() {
            @Override
            public void onApplicationEvent(PayloadApplicationEvent<LedgerEvent> event) {}
        };
        node.context().addApplicationListener(everything);
        try {
            plain.open("unheard", "0");
            node.context().addApplicationListener(named);
            plain.open("heard", "0");

            await().untilAsserted(() -> assertThat(published).containsExactly(2L));
        } finally {
            List.of(everything, named).forEach(node.context()::removeApplicationListener);
        }
    }
}
