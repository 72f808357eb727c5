package io.tallyport.e2e;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.tallyport.application.boundary.TransactionSpec;
import io.tallyport.application.boundary.Transactions;
import io.tallyport.application.facade.Ledger;
import io.tallyport.domain.account.Limit;
import io.tallyport.domain.hold.Hold;
import io.tallyport.domain.hold.HoldStatus;
import io.tallyport.domain.input.Rejection;
import io.tallyport.domain.ledger.Refusal;
import io.tallyport.domain.ledger.RefusedException;
import io.tallyport.domain.money.Money;
import io.tallyport.domain.schedule.Timetable;
import io.tallyport.domain.transfer.Portion;
import io.tallyport.domain.transfer.Source;
import io.tallyport.domain.transfer.TemplateVersion;
import io.tallyport.domain.transfer.Transfer;
import io.tallyport.support.Api;
import io.tallyport.support.OnBothAdapters;
import java.math.RoundingMode;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class FacadeTest extends OnBothAdapters {
    private Ledger books;

    @BeforeEach
    void openAccounts() {
        books = node.bean(Ledger.class).in(ledger.value());
        books.open("alice", "USD");
        books.open("shop", "USD");
        books.deposit("top-up", "alice", "100");
    }

    @Test
    void eachCommonCallIsOneLine() {
        Transfer lunch =
                books.by("till-3").described("Lunch").with("order", "7").transfer("lunch", "alice", "shop", "12.5");
        assertThat(lunch.amount()).isEqualTo(Money.of("12.50", "USD"));
        assertThat(lunch.balanceAfter("alice")).isEqualTo(Money.of("87.50", "USD"));
        assertThat(api.get("/transfers?metadata.order=7").each("data", "description"))
                .containsExactly("Lunch");
        assertThat(api.get("/attempts?idempotencyKey=lunch").each("data", "keyId"))
                .containsExactly("till-3");

        Hold room = books.hold("room", "alice", "shop", Money.of("50", "USD"));
        assertThat(books.available("alice")).hasToString("37.50");
        assertThat(books.capture("bill", room.id(), "30").amount()).hasToString("30.00");
        assertThat(books.release(
                                "no-show",
                                books.hold("seat", "alice", "shop", "5").id())
                        .status())
                .isEqualTo(HoldStatus.RELEASED);
        assertThat(books.capture(
                                "all",
                                books.hold(
                                                "taxi",
                                                "alice",
                                                "shop",
                                                "7",
                                                Instant.now().plusSeconds(600))
                                        .id())
                        .amount())
                .hasToString("7.00");

        assertThat(books.reverse("part", lunch.id(), "2.50").amount()).hasToString("2.50");
        assertThat(books.reverse("rest", lunch.id()).amount()).hasToString("10.00");
        books.withdraw("fee", "shop", books.balance("shop").percent("2.9", RoundingMode.UP));
        assertThat(List.of(books.balance("alice"), books.balance("shop")))
                .map(Money::describe)
                .containsExactly("63.00 USD", "35.92 USD");
        api.assertVerified();
    }

    @Test
    void aKeyIsTheSameKeyAsOverHttp() {
        String id = books.transfer("k", "alice", "shop", "1").id();

        assertThat(api.move("/transfers", Api.leg("alice", "shop", "1.00"), "k").id())
                .isEqualTo(id);
    }

    @Test
    void aMistakeSaysWhatAndWhere() {
        assertThatThrownBy(() -> books.transfer("k", "alice", "shop", Money.of("5", "EUR")))
                .hasMessage("amount is in EUR, and account alice holds USD")
                .hasStackTraceContaining("aMistakeSaysWhatAndWhere");
        assertThatThrownBy(() -> books.transfer("k", "alice", "shop", "1,5"))
                .isInstanceOf(Rejection.class)
                .hasStackTraceContaining("aMistakeSaysWhatAndWhere");
        assertThatThrownBy(() -> books.in("absent").deposit("k", "alice", "1"))
                .hasMessage("There is no ledger absent.");
        assertThatThrownBy(() -> books.capture("k", "tr_1_00000000")).hasMessageContaining("no hold");
        assertThat(books.balance("alice")).hasToString("100.00");
    }

    @Test
    void aRefusalThatIsCaughtCommitsWithTheRest() {
        node.bean(Transactions.class).run(TransactionSpec.REQUIRED, scope -> {
            assertThatThrownBy(() -> books.transfer("car", "alice", "shop", "9000"))
                    .isInstanceOfSatisfying(
                            RefusedException.class,
                            refused -> assertThat(refused.code()).isEqualTo(Refusal.Code.INSUFFICIENT_FUNDS));
            assertThatThrownBy(() -> books.balance("nobody")).hasMessage("There is no account nobody.");
            books.transfer("bike", "alice", "shop", "90");
        });

        assertThat(api.get("/attempts?account=shop").each("data", "outcome")).containsExactly("posted", "refused");
    }

    @Test
    void theRulesAreOneLineEachToo() {
        books.open("fees", "USD");
        books.open("credit", "USD");
        books.deposit("gift", "credit", "3");
        Portion fee = Portion.percent("fees", "2.9").plus("0.30");
        books.rules().limit("alice", Limit.debits("60", Limit.Per.MONTH));
        books.rules().alertBelow("alice", "90");
        books.rules().template("tip", Map.of("from", "alice", "to", "shop", "amount", "{amount}"));

        assertThat(books.dryRun()
                        .pay("sale", "alice", "20", fee, Portion.rest("shop"))
                        .balanceAfter("fees"))
                .hasToString("0.88");
        Transfer sale =
                books.pay("sale", List.of(Source.of("credit"), Source.of("alice")), "20", fee, Portion.rest("shop"));
        assertThat(books.reverse("half", sale.id(), "10").balanceAfter("fees")).hasToString("0.44");
        assertThat(books.post("tip-1", "tip", Map.of("amount", "1")).link().template())
                .isEqualTo(new TemplateVersion("tip", 1));
        String hold = books.adjust(
                        "more", books.hold("room", "alice", "shop", "10").id(), "40")
                .id();
        assertThatThrownBy(() -> books.dryRun().transfer("k", "alice", "shop", "3"))
                .hasMessageContaining("has 2.00 left");
        assertThat(books.capture("bill", hold, "10", fee, Portion.rest("shop")).legs())
                .hasSize(2);

        books.rules()
                .schedule(
                        "sweep",
                        Timetable.once(Instant.now().minusSeconds(5)),
                        Map.of("from", "fees", "to", "shop", "sweep", true));
        await().until(() -> books.balance("fees").isZero());
        assertThat(books.rules().labelTransfer(sale.id(), "email", "a@example.com"))
                .containsOnlyKeys("email");
        assertThat(books.rules().labelAccount("alice", "email", null)).isEmpty();
        assertThat(eventTypes()).contains("account.low_balance");
        assertThatThrownBy(() -> books.dryRun().open("x", "USD")).isInstanceOf(IllegalStateException.class);
        api.assertVerified();
    }
}
