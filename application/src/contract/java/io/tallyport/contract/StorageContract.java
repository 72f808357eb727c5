package io.tallyport.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tallyport.application.account.AccountStore;
import io.tallyport.application.asset.AssetStore;
import io.tallyport.application.boundary.Writes;
import io.tallyport.application.hold.HoldStore;
import io.tallyport.application.journal.EntryStore;
import io.tallyport.application.journal.EventStore;
import io.tallyport.application.journal.Journal;
import io.tallyport.application.journal.TransferStore;
import io.tallyport.application.ledger.LedgerStore;
import io.tallyport.application.search.LookupStore;
import io.tallyport.domain.account.Account;
import io.tallyport.domain.account.AccountId;
import io.tallyport.domain.account.Terms;
import io.tallyport.domain.input.Metadata;
import io.tallyport.domain.ledger.Book;
import io.tallyport.domain.ledger.Head;
import io.tallyport.domain.ledger.IdempotencyKey;
import io.tallyport.domain.ledger.LedgerId;
import io.tallyport.domain.ledger.Request;
import io.tallyport.domain.money.Amount;
import io.tallyport.domain.money.Asset;
import io.tallyport.domain.money.AssetCode;
import io.tallyport.domain.transfer.Memo;
import io.tallyport.domain.transfer.PostTransfer;
import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.Callable;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Supplier;
import javax.sql.DataSource;
import liquibase.exception.LiquibaseException;
import liquibase.integration.spring.SpringLiquibase;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.springframework.context.annotation.AnnotationConfigApplicationContext;
import org.springframework.jdbc.support.JdbcTransactionManager;
import org.springframework.transaction.support.TransactionTemplate;

/** The ports, on a real PostgreSQL and with nothing else of the service. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
public abstract class StorageContract {
    private static final Asset DOLLARS = new Asset(new AssetCode("USD"), 2);
    private static final Account ALICE = Account.open(
            new AccountId("alice"),
            DOLLARS,
            new Terms("Alice", new BigDecimal("-5"), BigDecimal.TEN, false, new Metadata(Map.of("k", "\"é\""))));

    private final AnnotationConfigApplicationContext stores = new AnnotationConfigApplicationContext();
    private EmbeddedPostgres server;
    private TransactionTemplate transactions;
    private LedgerId ledger;

    protected StorageContract(String profile, Class<?> adapter) {
        stores.getEnvironment().setActiveProfiles(profile);
        stores.register(adapter);
    }

    @BeforeAll
    void start() throws IOException, LiquibaseException {
        server = EmbeddedPostgres.builder().setLocaleConfig("locale", "C").start();
        DataSource database = server.getPostgresDatabase();
        SpringLiquibase migrations = new SpringLiquibase();
        migrations.setDataSource(database);
        migrations.setChangeLog("classpath:io/tallyport/db/changelog/changelog.yaml");
        migrations.setResourceLoader(stores);
        migrations.setAnalyticsEnabled(false);
        migrations.afterPropertiesSet();
        stores.registerBean(DataSource.class, () -> database);
        stores.refresh();
        transactions = new TransactionTemplate(new JdbcTransactionManager(database));
    }

    @AfterAll
    void stop() throws IOException {
        stores.close();
        server.close();
    }

    @BeforeEach
    void createLedger() {
        ledger = new LedgerId("t" + UUID.randomUUID());
        write(() -> port(LedgerStore.class).create(Head.empty(ledger)));
    }

    private <P> P port(Class<P> type) {
        return stores.getBean(type);
    }

    private <T> T inTransaction(Supplier<T> work) {
        return transactions.execute(status -> work.get());
    }

    private void write(Runnable work) {
        transactions.executeWithoutResult(status -> work.run());
    }

    @Test
    void anAccountComesBackAsItWasStoredAndOnlyInItsLedger() {
        AccountStore accounts = port(AccountStore.class);
        Account posted =
                ALICE.posted(DOLLARS.money(BigDecimal.ONE), DOLLARS.zero()).holding(DOLLARS.money(BigDecimal.ONE), 1);
        write(() -> accounts.insert(ledger, List.of(ALICE)));
        write(() -> accounts.updateBalances(ledger, List.of(posted)));
        assertThat(inTransaction(() -> accounts.find(ledger, List.of("alice", "nobody"))))
                .usingRecursiveComparison()
                .withComparatorForType(BigDecimal::compareTo, BigDecimal.class)
                .isEqualTo(List.of(posted));
        assertThat(inTransaction(() -> accounts.find(new LedgerId("elsewhere"), List.of("alice"))))
                .isEmpty();
        assertThat(inTransaction(() -> accounts.find(ledger, List.of()))).isEmpty();
        assertThat(inTransaction(() -> accounts.totals(ledger)))
                .containsExactly(new AccountStore.AssetTotal("USD", 1, new BigDecimal("1.00"), new BigDecimal("1.00")));
    }

    @Test
    void theJournalReturnsTheVeryEventsThatWereAppended() {
        Book book = new Book(Head.empty(ledger), Instant.parse("2025-01-01T00:00:00.123456Z"));
        book.load(List.of(), List.of(ALICE, Account.world(DOLLARS)));
        Memo memo = new Memo("d", new Metadata(Map.of("a", "b")), Instant.parse("1900-01-01T00:00:00.000001Z"));
        book.execute(Request.of(
                "test",
                new IdempotencyKey("posted"),
                PostTransfer.of(AccountId.world(DOLLARS.code()), ALICE.id(), Amount.of("1"), memo)));
        book.execute(Request.of(
                "test",
                new IdempotencyKey("{\"odd\\, key}"),
                PostTransfer.of(ALICE.id(), AccountId.world(DOLLARS.code()), Amount.of("99"), Memo.NONE)));
        Journal journal = new Journal(port(TransferStore.class), port(EntryStore.class), port(EventStore.class));
        write(() -> journal.append(ledger, book.events()));
        assertThat(inTransaction(() -> journal.read(ledger, 0, 9).events())).isEqualTo(book.events());
        assertThat(inTransaction(() -> journal.findByKeys(ledger, List.of("posted", "{\"odd\\, key}", "unused"))))
                .isEqualTo(book.events());
    }

    @Test
    void aRollbackUndoesEveryStoresWrites() {
        transactions.executeWithoutResult(scope -> {
            port(AccountStore.class).insert(ledger, List.of(ALICE));
            port(AssetStore.class).insert(ledger, List.of(DOLLARS));
            port(LedgerStore.class).save(new Head(ledger, 9, Head.FIRST_HASH, Instant.EPOCH, null));
            assertThat(port(AccountStore.class).find(ledger, List.of("alice"))).hasSize(1);
            scope.setRollbackOnly();
        });
        assertThat(port(AccountStore.class).find(ledger, List.of("alice"))).isEmpty();
        assertThat(port(AssetStore.class).find(ledger, List.of("USD"))).isEmpty();
        assertThat(port(LedgerStore.class).find(ledger).orElseThrow().sequence())
                .isZero();
    }

    @Test
    void theLockSerialisesWritersAndReturnsWhatTheLastOneCommitted() throws InterruptedException {
        LedgerStore ledgers = port(LedgerStore.class);
        CyclicBarrier together = new CyclicBarrier(8);
        Callable<Long> writer = () -> {
            together.await();
            return inTransaction(() -> {
                // Reading first would leave a stale head in a session cache.
                ledgers.find(ledger);
                long sequence = ledgers.lock(ledger).orElseThrow().sequence();
                ledgers.save(new Head(ledger, sequence + 1, Head.FIRST_HASH, Instant.EPOCH, null));
                return sequence;
            });
        };
        ExecutorService threads = Executors.newFixedThreadPool(8);

        List<Future<Long>> seen = threads.invokeAll(Collections.nCopies(8, writer));
        threads.shutdown();

        assertThat(seen).map(Future::get).containsExactlyInAnyOrder(0L, 1L, 2L, 3L, 4L, 5L, 6L, 7L);
    }

    @Test
    void askingForNoSequencesFindsNothing() {
        TransferStore transfers = port(TransferStore.class);
        EventStore events = port(EventStore.class);
        List<Long> none = List.of();

        write(() -> assertThat(List.of(
                        transfers.find(ledger, none),
                        transfers.outlines(ledger, none),
                        transfers.reversalsOf(ledger, none),
                        transfers.reversals(ledger, none, 0, 1),
                        transfers.reversed(ledger, none).orElseThrow(),
                        transfers.captured(ledger, none).orElseThrow().keySet(),
                        events.find(ledger, none),
                        events.outlines(ledger, none),
                        port(EntryStore.class).ofTransfers(ledger, none),
                        port(HoldStore.class).find(ledger, none)))
                .allMatch(Collection::isEmpty));
    }

    @Test
    void theAdapterItselfRefusesToWriteOrLockOutsideATransaction() {
        assertThatThrownBy(() -> port(AccountStore.class).insert(ledger, List.of(ALICE)))
                .hasMessage(Writes.NEEDS_A_TRANSACTION);
        assertThatThrownBy(() -> port(LedgerStore.class).lock(ledger)).hasMessage(Writes.NEEDS_A_TRANSACTION);
    }

    @Test
    void oneAccountIsLookedUpAsItIsAmongSeveral() {
        write(() -> port(AccountStore.class).insert(ledger, List.of(ALICE)));
        LookupStore lookups = port(LookupStore.class);

        assertThat(lookups.accounts(ledger, List.of("alice"), Instant.EPOCH))
                .hasSize(1)
                .isEqualTo(lookups.accounts(ledger, List.of("alice", "nobody"), Instant.EPOCH));
        assertThat(lookups.accounts(ledger, List.of("nobody"), Instant.EPOCH)).isEmpty();
    }
}
