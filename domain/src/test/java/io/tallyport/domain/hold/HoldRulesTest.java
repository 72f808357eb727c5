package io.tallyport.domain.hold;

import static io.tallyport.domain.ledger.MemoryLedger.json;
import static io.tallyport.domain.ledger.MemoryLedger.rejects;
import static org.assertj.core.api.Assertions.assertThat;

import io.tallyport.domain.account.AccountId;
import io.tallyport.domain.account.AccountStatus;
import io.tallyport.domain.account.AmendAccount;
import io.tallyport.domain.account.Terms;
import io.tallyport.domain.input.Metadata;
import io.tallyport.domain.ledger.LedgerId;
import io.tallyport.domain.ledger.MemoryLedger;
import io.tallyport.domain.ledger.Outcome;
import io.tallyport.domain.money.Amount;
import io.tallyport.domain.transfer.Memo;
import java.time.Instant;
import java.util.Map;
import org.junit.jupiter.api.Test;

class HoldRulesTest {
    private static final Instant EXPIRY = MemoryLedger.NOON.plusSeconds(60);

    private final MemoryLedger ledger = new MemoryLedger();
    private final AccountId guest = ledger.open("guest", "100");
    private final AccountId hotel = ledger.open("hotel", "USD", Terms.DEFAULT);
    private final PlaceHold room =
            new PlaceHold(guest, hotel, Amount.of("80"), EXPIRY, "Room", Metadata.of(Map.of("k", "v")));
    private final Hold hold = ledger.run("room", room).orElseThrow();

    private CaptureHold capture(String amount, boolean last) {
        return new CaptureHold(hold.key(), Amount.of(amount), last, Memo.NONE);
    }

    private String figures() {
        return ledger.account(guest).held() + " " + ledger.account(guest).openHolds() + " "
                + ledger.account(hotel).openHolds() + " "
                + ledger.book.find(hold.key()).orElseThrow().status().code();
    }

    @Test
    void aHoldIsCheckedAsADebitAndReplayedFromItsEvent() {
        assertThat(figures()).isEqualTo("80.00 1 1 open");
        assertThat(ledger.run("room", room)).isEqualTo(new Outcome.Done<>(hold, true));
        assertThat(ledger.refusal(room)).startsWith("insufficient_funds {account=guest, available=20.00");
        assertThat(ledger.last().fact().type() + ledger.last().fact().accounts())
                .isEqualTo("hold.refused[guest, hotel]");
        assertThat(ledger.refusal(new PlaceHold(guest, new AccountId("x"), Amount.of("1"), null, null, Metadata.NONE)))
                .startsWith("account_not_found");
        rejects(
                "expiresAt must be in the future",
                () -> ledger.run(new PlaceHold(guest, hotel, Amount.of("1"), MemoryLedger.NOON, null, Metadata.NONE)));
        rejects("to must differ", () -> new PlaceHold(guest, guest, Amount.of("1"), null, null, Metadata.NONE));
        rejects(
                "description must be at most",
                () -> new PlaceHold(guest, hotel, Amount.of("1"), null, "x".repeat(2001), Metadata.NONE));
        assertThat(Hold.Id.parse(LedgerId.MAIN, hold.id())).isEqualTo(hold.key());
        rejects("There is no hold", () -> Hold.Id.parse(new LedgerId("other"), hold.id()));
    }

    @Test
    void itIsCapturedInPartsUntilNothingRemains() {
        assertThat(ledger.post(capture("30", false)).holdId()).isEqualTo(hold.id());
        assertThat(figures()).isEqualTo("50.00 1 1 open");
        assertThat(ledger.refusal(capture("50.01", false))).endsWith("remaining=50.00, required=50.01}");
        assertThat(ledger.last().fact().accounts()).containsExactly("guest", "hotel");
        assertThat(ledger.refusal(capture("0.001", false))).startsWith("too_many_decimals");

        ledger.post(capture("50", false));
        assertThat(figures()).isEqualTo("0.00 0 0 captured");
        assertThat(ledger.refusal(capture("1", true))).startsWith("hold_not_open");
    }

    @Test
    void aFreezeStopsACaptureAndNotARelease() {
        ledger.run(new AmendAccount(hotel, terms -> terms, AccountStatus.FROZEN));
        assertThat(ledger.refusal(capture("1", true))).startsWith("account_frozen");

        Hold released = ledger.run("free", new ReleaseHold(hold.key())).orElseThrow();
        assertThat(figures()).isEqualTo("0.00 0 0 released");
        assertThat(ledger.run("free", new ReleaseHold(hold.key())).orElseThrow())
                .isEqualTo(released);
        assertThat(json(released.fact().data())).contains("'remaining':'0.00'");
        assertThat(ledger.refusal(new ReleaseHold(hold.key()))).endsWith("holdStatus=released}");
        assertThat(ledger.last().fact().type() + ledger.last().fact().accounts())
                .isEqualTo("hold.refused[guest, hotel]");
        rejects("There is no hold", () -> ledger.run(new ReleaseHold(new Hold.Id(99))));
    }

    @Test
    void itExpiresAtItsInstantAndOnce() {
        ledger.moveTo(EXPIRY.minusNanos(1000));
        assertThat(ledger.run(new ExpireHold(hold.key())).replayed()).isTrue();

        ledger.moveTo(EXPIRY);
        assertThat(ledger.refusal(capture("1", true))).endsWith("holdStatus=expired}");
        assertThat(ledger.run(new ExpireHold(hold.key())).replayed()).isFalse();
        assertThat(ledger.last().fact().type()).isEqualTo("hold.expired");
        assertThat(figures()).isEqualTo("0.00 0 0 expired");
        assertThat(ledger.run(new ExpireHold(hold.key())).replayed()).isTrue();
    }
}
