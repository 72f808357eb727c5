package com.example.bookshop;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.tallyport.application.attempt.Attempt;
import io.tallyport.application.attempt.AttemptQuery;
import io.tallyport.application.attempt.AttemptService;
import io.tallyport.application.boundary.Propagation;
import io.tallyport.application.boundary.TransactionSpec;
import io.tallyport.application.boundary.Transactions;
import io.tallyport.application.facade.Ledger;
import io.tallyport.application.paging.PageRequest;
import io.tallyport.application.report.VerificationService;
import io.tallyport.domain.account.AccountId;
import io.tallyport.domain.ledger.LedgerId;
import io.tallyport.domain.ledger.RefusedException;
import io.tallyport.domain.money.Money;
import io.tallyport.domain.schedule.Timetable;
import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import jakarta.persistence.EntityManagerFactory;
import java.io.IOException;
import java.time.Duration;
import java.time.Period;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.Callable;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Import;
import org.springframework.dao.DataIntegrityViolationException;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.orm.jpa.JpaTransactionManager;
import org.springframework.test.annotation.DirtiesContext;
import org.springframework.test.context.DynamicPropertyRegistry;
import org.springframework.test.context.DynamicPropertySource;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.support.TransactionTemplate;

@SpringBootTest
@DirtiesContext
@Import(MovableClock.class)
class CheckoutTest {
    private static final Money TEN = Money.of("10", "USD");

    @Autowired
    private AccountService accounts;

    @Autowired
    private OrderService shop;

    @Autowired
    private Ledger ledger;

    @Autowired
    private JdbcTemplate sql;

    @Autowired
    private TransactionTemplate transaction;

    @Autowired
    private ApplicationContext beans;

    @Autowired
    private MovableClock clock;

    private Account buyer;

    @DynamicPropertySource
    static void database(DynamicPropertyRegistry settings) throws IOException {
        String url = EmbeddedPostgres.start().getJdbcUrl("postgres", "postgres");
        settings.add("spring.datasource.url", () -> url);
    }

    @BeforeEach
    void signUp() {
        buyer = accounts.signUp(UUID.randomUUID() + "@example.com", "200");
    }

    @AfterEach
    void theLedgerAddsUp() {
        assertThat(beans.getBean(VerificationService.class)
                        .verify(LedgerId.MAIN)
                        .problems())
                .isEmpty();
    }

    private List<String> payments() {
        return sql.queryForList("select payment from orders where account_id = ?", String.class, buyer.id());
    }

    private List<String> failedAttempts() {
        AttemptQuery query = new AttemptQuery(Attempt.Result.FAILED, new AccountId(buyer.wallet()), null);
        return beans.getBean(AttemptService.class)
                .list(LedgerId.MAIN, query, PageRequest.first(100))
                .map(Attempt::code)
                .data();
    }

    @Test
    void theOrderAndItsPaymentCommitTogetherAndOnce() {
        UUID order = UUID.randomUUID();
        shop.checkout(order, buyer, "Emma", TEN);
        shop.checkout(order, buyer, "Emma", TEN);

        assertThat(payments()).containsExactly("order-" + order);
        assertThat(ledger.transferByKey("order-" + order))
                .map(paid -> paid.balanceAfter(buyer.wallet()).toString())
                .hasValue("190.00");
        assertThat(ledger.balance(buyer.wallet())).hasToString("190.00");
    }

    @Test
    void anOrderThatCannotBeSavedIsNotPaidFor() {
        // Hibernate holds the insert back until the commit, and is flushed before the ledger is locked.
        assertThatThrownBy(() -> shop.checkout(UUID.randomUUID(), buyer, "Long ".repeat(30), TEN))
                .isInstanceOf(DataIntegrityViolationException.class);

        assertThat(payments()).isEmpty();
        assertThat(ledger.balance(buyer.wallet())).hasToString("200.00");
        assertThat(ledger.account(buyer.wallet()).version()).isEqualTo(1);
        assertThat(failedAttempts()).isEmpty();
    }

    @Test
    void oneThatWasPaidAtOnceIsRolledBack() {
        assertThatThrownBy(() -> transaction.executeWithoutResult(status -> {
                    ledger.transfer("early", buyer.wallet(), "shop", TEN);
                    shop.checkout(UUID.randomUUID(), buyer, "Long ".repeat(30), TEN);
                }))
                .isInstanceOf(DataIntegrityViolationException.class);

        assertThat(ledger.balance(buyer.wallet())).hasToString("200.00");
        await().untilAsserted(() -> assertThat(failedAttempts()).containsExactly("rolled_back"));
    }

    @Test
    @ExtendWith(OutputCaptureExtension.class)
    void onlyACheckoutThatCommitsGetsAReceiptAndOnlyOne(CapturedOutput mails) {
        UUID order = UUID.randomUUID();
        assertThatThrownBy(() -> shop.checkout(UUID.randomUUID(), buyer, "Long ".repeat(30), TEN))
                .isInstanceOf(DataIntegrityViolationException.class);
        shop.checkout(order, buyer, "Emma", TEN);
        shop.checkout(order, buyer, "Emma", TEN);
        shop.checkout(UUID.randomUUID(), buyer, "Persuasion", TEN);

        await().untilAsserted(() -> assertThat(mails.getOut().lines())
                .filteredOn(line -> line.contains("To " + buyer.email()))
                .map(line -> line.replaceFirst(".*: ", ""))
                .containsExactly("You paid 10.00 for Emma", "You paid 10.00 for Persuasion"));
    }

    @Test
    void aYearOfTheBookClubTakesAMoment() {
        ZonedDateTime start = clock.instant().atZone(ZoneOffset.UTC).plusDays(1);
        Map<String, String> fee = Map.of("from", buyer.wallet(), "to", "shop", "amount", "10");
        ledger.rules().schedule("club", Timetable.every(Period.ofMonths(1), start), fee);

        clock.advance(Duration.ofDays(350));
        ledger.runDue();

        assertThat(ledger.balance(buyer.wallet())).hasToString("80.00");
    }

    @Test
    void aRefusedPaymentLeavesNoOrder() {
        assertThatThrownBy(() -> shop.checkout(UUID.randomUUID(), buyer, "First Folio", Money.of("9000", "USD")))
                .isInstanceOf(RefusedException.class)
                .hasMessageContaining("has 200.00 USD available");

        assertThat(payments()).isEmpty();
        await().untilAsserted(() -> assertThat(failedAttempts()).containsExactly("insufficient_funds"));
    }

    @Test
    void of32CheckoutsAtOnceExactlyThoseThatTheWalletCoversSucceed() throws Exception {
        CyclicBarrier start = new CyclicBarrier(32);
        Callable<String> checkout = () -> {
            start.await();
            try {
                shop.checkout(UUID.randomUUID(), buyer, "Emma", TEN);
                return "bought";
            } catch (RefusedException refused) {
                return refused.code().code();
            }
        };
        ExecutorService threads = Executors.newFixedThreadPool(32);
        List<String> outcomes = new ArrayList<>();
        for (Future<String> outcome : threads.invokeAll(Collections.nCopies(32, checkout))) {
            outcomes.add(outcome.get());
        }
        threads.shutdown();

        assertThat(Collections.frequency(outcomes, "bought")).isEqualTo(20);
        assertThat(payments()).hasSize(20).doesNotHaveDuplicates().doesNotContainNull();
        assertThat(ledger.balance(buyer.wallet())).hasToString("0.00");
        await().untilAsserted(() -> assertThat(failedAttempts()).hasSize(12).containsOnly("insufficient_funds"));
    }

    @Test
    void aSavepointUndoesOneCheckoutAndKeepsTheOthers() {
        transaction.executeWithoutResult(outer -> {
            shop.checkout(UUID.randomUUID(), buyer, "Emma", TEN);
            assertThatThrownBy(() -> beans.getBean(Transactions.class)
                            .run(TransactionSpec.of(Propagation.NESTED), inner -> {
                                shop.checkout(UUID.randomUUID(), buyer, "Long ".repeat(30), TEN);
                                beans.getBean(Orders.class).flush();
                            }))
                    .isInstanceOf(DataIntegrityViolationException.class);
            shop.checkout(UUID.randomUUID(), buyer, "Persuasion", TEN);
        });

        assertThat(payments()).hasSize(2).doesNotContainNull();
        assertThat(ledger.balance(buyer.wallet())).hasToString("180.00");
    }

    @Test
    void theShopsOwnPersistenceIsAsWithoutTheLedger() {
        assertThat(beans.getBean(EntityManagerFactory.class).getMetamodel().getEntities())
                .extracting("name")
                .containsExactlyInAnyOrder("Account", "Order");
        assertThat(beans.getBean(PlatformTransactionManager.class)).isExactlyInstanceOf(JpaTransactionManager.class);
        assertThat(sql.queryForList("select tablename from pg_tables where schemaname = 'public'", String.class))
                .containsExactlyInAnyOrder("accounts", "orders", "flyway_schema_history");
    }
}
