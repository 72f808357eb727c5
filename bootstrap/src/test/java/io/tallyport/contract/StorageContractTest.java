package io.tallyport.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.properties.CanBeAnnotated;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import io.tallyport.application.account.AccountStore;
import io.tallyport.application.asset.AssetStore;
import io.tallyport.application.boundary.StoragePort;
import io.tallyport.application.boundary.TransactionSpec;
import io.tallyport.application.boundary.Transactions;
import io.tallyport.application.boundary.Writes;
import io.tallyport.application.hold.HoldStore;
import io.tallyport.application.journal.EntryStore;
import io.tallyport.application.journal.EventStore;
import io.tallyport.application.journal.Journal;
import io.tallyport.application.journal.TransferStore;
import io.tallyport.application.ledger.LedgerStore;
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
import io.tallyport.support.Adapter;
import io.tallyport.support.Api;
import io.tallyport.support.Node;
import io.tallyport.support.OnBothAdapters;
import io.tallyport.support.Race;
import java.lang.reflect.Method;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.transaction.IllegalTransactionStateException;

class StorageContractTest extends OnBothAdapters {
    private static final Asset DOLLARS = new Asset(new AssetCode("USD"), 2);
    private static final Account ALICE = Account.open(
            new AccountId("alice"),
            DOLLARS,
            new Terms("Alice", new BigDecimal("-5"), BigDecimal.TEN, false, new Metadata(Map.of("k", "\"é\""))));

    private <T> T inTransaction(Supplier<T> work) {
        return node.bean(Transactions.class).call(TransactionSpec.REQUIRED, scope -> work.get());
    }

    private void write(Runnable work) {
        node.bean(Transactions.class).run(TransactionSpec.REQUIRED, scope -> work.run());
    }

    @Test
    void everyMethodThatWritesRefusesToRunOutsideATransaction() {
        List<Method> checked = new ArrayList<>();
        for (JavaClass port : new ClassFileImporter()
                .importPackages("io.tallyport.application")
                .that(CanBeAnnotated.Predicates.annotatedWith(StoragePort.class))) {
            for (Method method : port.reflect().getDeclaredMethods()) {
                if (method.isAnnotationPresent(Writes.class)) {
                    assertThatThrownBy(() -> method.invoke(node.bean(port.reflect()), zeroes(method)))
                            .as(method.toString())
                            .hasCauseInstanceOf(IllegalTransactionStateException.class);
                    checked.add(method);
                } else {
                    assertThat(method.getReturnType())
                            .as("%s answers nothing, so it must write", method)
                            .isNotEqualTo(void.class);
                }
            }
        }
        assertThat(checked).hasSizeGreaterThan(20);
    }

    private static Object[] zeroes(Method method) {
        return Stream.of(method.getParameterTypes())
                .map(type -> java.lang.reflect.Array.get(java.lang.reflect.Array.newInstance(type, 1), 0))
                .toArray();
    }

    @Test
    void anAccountComesBackAsItWasStoredAndOnlyInItsLedger() {
        AccountStore accounts = node.bean(AccountStore.class);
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
        book.execute(Request.of("test", new IdempotencyKey("{\"odd\\, key}"), payment("alice", "world:USD", "99")));
        Journal journal = node.bean(Journal.class);
        write(() -> journal.append(ledger, book.events()));
        assertThat(inTransaction(() -> journal.read(ledger, 0, 9).events())).isEqualTo(book.events());
        assertThat(inTransaction(() -> journal.findByKeys(ledger, List.of("posted", "{\"odd\\, key}", "unused"))))
                .isEqualTo(book.events());
    }

    @Test
    void aRollbackUndoesEveryStoresWrites() {
        node.bean(Transactions.class).run(TransactionSpec.REQUIRED, scope -> {
            node.bean(AccountStore.class).insert(ledger, List.of(ALICE));
            node.bean(AssetStore.class).insert(ledger, List.of(DOLLARS));
            node.bean(LedgerStore.class).save(new Head(ledger, 9, Head.FIRST_HASH, Instant.EPOCH, null));
            assertThat(node.bean(AccountStore.class).find(ledger, List.of("alice")))
                    .hasSize(1);
            scope.setRollbackOnly();
        });
        assertThat(List.of(
                        api.get("/accounts").each("data", "id"),
                        api.get("/assets").each("data", "code")))
                .containsOnly(List.of());
        assertThat(api.get("").text("sequence")).isEqualTo("0");
    }

    @Test
    void theLockSerialisesWritersAndReturnsWhatTheLastOneCommitted() {
        LedgerStore ledgers = node.bean(LedgerStore.class);
        List<Long> seen = Race.run(
                8,
                i -> inTransaction(() -> {
                    // Reading first would leave a stale head in a session cache.
                    ledgers.find(ledger);
                    long sequence = ledgers.lock(ledger).orElseThrow().sequence();
                    ledgers.save(new Head(ledger, sequence + 1, Head.FIRST_HASH, Instant.EPOCH, null));
                    return sequence;
                }));
        assertThat(seen).containsExactlyInAnyOrder(0L, 1L, 2L, 3L, 4L, 5L, 6L, 7L);
    }

    @Test
    void theDatabaseHoldsAFloorAndRatchetsUpToOneThatIsPositive() {
        api.post("/accounts", "{'id':'savings','asset':'USD','minBalance':'50'}")
                .is(201);
        String update =
                "update accounts set balance = balance - 0.01 where id = 'savings' and ledger_id = '" + ledger + "'";
        for (String deposit : List.of("20", "30")) {
            assertThatThrownBy(() -> node.sql().update(update)).hasMessageContaining("accounts_floor");
            api.move("/accounts/savings/deposits", "{'amount':'" + deposit + "'}")
                    .is(201);
        }
        api.move("/accounts/savings/deposits", "{'amount':'0.01'}").is(201);
        assertThat(node.sql().update(update)).isEqualTo(1);
        assertThatThrownBy(() -> node.sql().update(update)).hasMessageContaining("accounts_floor");
    }

    @ParameterizedTest
    @ValueSource(strings = {"transfers", "entries", "events"})
    void historyIsAppendOnly(String table) {
        api.open("alice", "1");
        String mine = " where ledger_id = '" + ledger + "'";
        for (String statement : List.of(
                "update " + table + " set sequence = sequence" + mine,
                "delete from " + table + mine,
                "truncate " + table)) {
            assertThatThrownBy(() -> node.sql().execute(statement)).hasMessageContaining("append-only");
        }
    }

    @Test
    void theOtherAdapterGoesOnWhereThisOneStopped() {
        api.open("alice", "100");
        api.open("bob", "0");
        Api.Answer first =
                api.move("/transfers", Api.leg("alice", "bob", "10"), "k").is(201);
        String hold = api.move("/holds", Api.leg("alice", "bob", "5")).id();
        try (Node other = Node.start(adapter == Adapter.JPA ? Adapter.MYBATIS : Adapter.JPA, node.login())) {
            Api second = other.api().under("/v1/ledgers/" + ledger);
            assertThat(second.move("/transfers", Api.leg("alice", "bob", "10"), "k")
                            .body())
                    .isEqualTo(first.body());
            second.move("/holds/" + hold + "/captures", "{}").is(201);
            assertThat(Race.outcomes(40, i -> (i % 2 == 0 ? api : second).transfer("alice", "bob", "10")))
                    .isEqualTo(Map.of("201", 8L, "422 insufficient_funds", 32L));
            second.assertVerified();

            Api.Answer key = node.api()
                    .post("/v1/keys", "{'name':'short-lived','role':'read'}")
                    .is(201);
            second.withKey(key.text("key")).get("/accounts").is(200);
            node.api().delete("/v1/keys/" + key.id()).is(204);
            await().atMost(Duration.ofSeconds(5))
                    .until(() ->
                            second.withKey(key.text("key")).get("/accounts").status() == 401);
        }
        api.assertVerified();
    }

    @Test
    void askingForNoSequencesFindsNothing() {
        TransferStore transfers = node.bean(TransferStore.class);
        EventStore events = node.bean(EventStore.class);
        List<Long> none = List.of();
        api.open("idle", "0");

        node.bean(Transactions.class)
                .run(
                        TransactionSpec.REQUIRED,
                        scope -> assertThat(List.of(
                                        transfers.find(ledger, none),
                                        transfers.outlines(ledger, none),
                                        transfers.reversalsOf(ledger, none),
                                        transfers.reversals(ledger, none, 0, 1),
                                        transfers.reversed(ledger, none).orElseThrow(),
                                        transfers
                                                .captured(ledger, none)
                                                .orElseThrow()
                                                .keySet(),
                                        events.find(ledger, none),
                                        events.outlines(ledger, none),
                                        node.bean(EntryStore.class).ofTransfers(ledger, none),
                                        node.bean(HoldStore.class).find(ledger, none)))
                                .allMatch(Collection::isEmpty));
        assertThat(api.get("/accounts/idle/entries").is(200).each("data", "amount"))
                .isEmpty();
    }
}
