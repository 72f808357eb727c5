package io.tallyport.e2e;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.tallyport.application.boundary.TransactionSpec;
import io.tallyport.application.boundary.Transactions;
import io.tallyport.application.hold.HoldService;
import io.tallyport.application.ledger.LedgerStore;
import io.tallyport.domain.hold.CaptureHold;
import io.tallyport.domain.hold.Hold;
import io.tallyport.domain.input.Times;
import io.tallyport.domain.ledger.IdempotencyKey;
import io.tallyport.domain.ledger.Outcome;
import io.tallyport.domain.transfer.Memo;
import io.tallyport.domain.transfer.Transfer;
import io.tallyport.support.Api;
import io.tallyport.support.Node;
import io.tallyport.support.OnBothAdapters;
import io.tallyport.support.Race;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Instant;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class HoldsTest extends OnBothAdapters {
    @BeforeEach
    void openAccounts() {
        api.open("guest", "100");
        api.open("hotel", "0");
    }

    private String figures() {
        Api.Answer guest = api.account("guest");
        return guest.text("balance") + " " + guest.text("held") + " " + guest.text("available");
    }

    @Test
    void aHoldIsCapturedInPartsAndAFinalCaptureFreesTheRest() {
        String hold =
                "/holds/" + api.move("/holds", Api.leg("guest", "hotel", "80")).id();
        assertThat(figures()).isEqualTo("100.00 80.00 20.00");
        api.transfer("guest", "hotel", "20.01").refused("insufficient_funds");
        api.move(hold + "/captures", "{'amount':'30','final':false}").is(201);
        assertThat(api.get(hold).text("remaining")).isEqualTo("50.00");
        api.move(hold + "/captures", "{'amount':'50.01'}").refused("exceeds_hold");
        assertThat("/holds/" + api.move(hold + "/captures", "{'amount':'10'}").text("hold"))
                .isEqualTo(hold);
        assertThat(figures()).isEqualTo("60.00 0.00 60.00");
        assertThat(api.get("/holds?status=captured&account=hotel").each("data", "captured"))
                .containsExactly("40.00");
        api.move(hold + "/releases", "{}").refused("hold_not_open");
        api.assertVerified();
    }

    @Test
    void aFrozenAccountStopsACaptureAndARaisedFloorDoesNot() {
        String hold =
                "/holds/" + api.move("/holds", Api.leg("guest", "hotel", "80")).id();
        api.patch("/accounts/guest", "{'status':'frozen','minBalance':'90'}").is(200);
        api.move(hold + "/captures", "{}").refused("account_frozen");
        api.patch("/accounts/guest", "{'status':'open'}").is(200);
        assertThat(api.move(hold + "/captures", "{}").text("balances/guest")).isEqualTo("20.00");
    }

    @Test
    void expiryIsExactInReadsAndWrites() {
        Instant expiry = Times.micros(Instant.now()).plusSeconds(3600);
        String hold = "/holds/"
                + api.move("/holds", "{'from':'guest','to':'hotel','amount':'80','expiresAt':'" + expiry + "'}")
                        .id();
        Node.CLOCK.set(expiry.minusNanos(1000));
        api.move(hold + "/captures", "{'amount':'1','final':false}").is(201);
        assertThat(figures()).isEqualTo("99.00 79.00 20.00");

        // While the ledger is locked no job can record the expiry, and reads must show it all the same.
        try (Connection locked = node.lock(ledger)) {
            Node.CLOCK.set(expiry);
            assertThat(figures()).isEqualTo("99.00 0.00 99.00");
            assertThat(api.get(hold).text("status")).isEqualTo("expired");
            assertThat(api.get("/holds?status=open").each("data", "id")).isEmpty();
            assertThat(api.get("/holds?status=expired").each("data", "remaining"))
                    .containsExactly("0.00");
            locked.rollback();
        } catch (SQLException e) {
            throw new AssertionError(e);
        }
        api.move(hold + "/captures", "{}").refused("hold_not_open");
        api.transfer("guest", "hotel", "99").is(201);
        assertThat(eventTypes()).containsOnlyOnce("hold.expired");
        api.assertVerified();
    }

    @Test
    void theWriterItselfExpiresAHoldThatNoJobHasSeen() {
        Instant expiry = Instant.now().plusSeconds(3600);
        String id = api.move("/holds", "{'from':'guest','to':'hotel','amount':'100','expiresAt':'" + expiry + "'}")
                .id();
        node.bean(Transactions.class).run(TransactionSpec.REQUIRED, scope -> {
            node.bean(LedgerStore.class).lock(ledger);
            Node.CLOCK.set(expiry);
            Outcome<Transfer> capture = node.bean(HoldService.class)
                    .capture(
                            caller,
                            new IdempotencyKey("late"),
                            new CaptureHold(Hold.Id.parse(ledger, id), null, true, Memo.NONE));
            assertThatThrownBy(capture::orElseThrow).hasMessageContaining("is expired");
        });
        assertThat(eventTypes()).endsWith("hold.expired", "transfer.refused");
        assertThat(figures()).isEqualTo("100.00 0.00 100.00");
    }

    @Test
    void expiryIsRecordedOnceWithNoTrafficHoweverManyTry() {
        Instant expiry = Instant.now().plusSeconds(3600);
        api.move("/holds", "{'from':'guest','to':'hotel','amount':'80','expiresAt':'" + expiry + "'}")
                .is(201);
        Node.CLOCK.set(expiry);
        await().until(() -> eventTypes().contains("hold.expired"));
        api.move("/holds", "{'from':'guest','to':'hotel','amount':'80','expiresAt':'" + expiry.plusSeconds(1) + "'}")
                .is(201);
        Node.CLOCK.set(expiry.plusSeconds(1));
        Race.run(8, i -> {
            node.bean(HoldService.class).expireDue(ledger);
            return i;
        });
        assertThat(eventTypes()).endsWith("hold.placed", "hold.expired", "hold.placed", "hold.expired");
    }
}
