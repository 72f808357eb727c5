package io.tallyport.domain.ledger;

import static org.assertj.core.api.Assertions.assertThat;

import io.tallyport.domain.account.AccountId;
import io.tallyport.domain.hold.CaptureHold;
import io.tallyport.domain.hold.Hold;
import io.tallyport.domain.hold.PlaceHold;
import io.tallyport.domain.input.Metadata;
import io.tallyport.domain.money.Amount;
import io.tallyport.domain.transfer.Memo;
import io.tallyport.domain.transfer.PostTransfer;
import io.tallyport.domain.transfer.Reverse;
import io.tallyport.domain.transfer.Reversible;
import io.tallyport.domain.transfer.Transfer;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Read this first: it tells the domain as one story. */
class LifeOfAPaymentTest {
    private final MemoryLedger ledger = new MemoryLedger();

    @Test
    void aGuestPaysForAHotelRoom() {
        AccountId guest = ledger.open("guest", "200");
        AccountId hotel = ledger.open("hotel", "1000");

        // At check-in the hotel reserves 150. The guest still owns it, but cannot spend it.
        Hold hold = ledger.run(new PlaceHold(guest, hotel, Amount.of("150"), null, "Room 12", Metadata.NONE))
                .orElseThrow();
        assertThat(ledger.account(guest).balance()).hasToString("200.00");
        assertThat(ledger.account(guest).available()).hasToString("50.00");

        // So a dinner for 60 is refused. A refusal is an answer, not an exception, and it is recorded.
        Outcome<Transfer> dinner = ledger.run(PostTransfer.of(guest, hotel, Amount.of("60"), Memo.NONE));
        assertThat(dinner)
                .isInstanceOfSatisfying(
                        Outcome.Refused.class,
                        refused -> assertThat(refused.refusal().code()).isEqualTo(Refusal.Code.INSUFFICIENT_FUNDS));

        // At check-out the bill is 120. The hotel's request is sent twice, and pays once.
        CaptureHold bill = new CaptureHold(hold.key(), Amount.of("120"), true, Memo.NONE);
        Transfer payment = ledger.run("bill-12", bill).orElseThrow();
        assertThat(ledger.run("bill-12", bill)).isEqualTo(new Outcome.Done<>(payment, true));
        assertThat(ledger.account(guest).available()).hasToString("80.00");

        // The minibar was a mistake. The payment stands, and a reversal sends 15 back.
        ledger.book.load(List.of(), List.of(Reversible.of(payment)));
        ledger.run(new Reverse(payment.sequence(), Amount.of("15"), Map.of(), Memo.NONE))
                .orElseThrow();
        assertThat(ledger.account(guest).balance()).hasToString("95.00");
        assertThat(ledger.account(hotel).balance()).hasToString("1105.00");

        assertThat(ledger.book.events().stream()
                        .skip(4)
                        .map(event -> event.fact().type()))
                .containsExactly(
                        "hold.placed", "transfer.refused", "hold.captured", "transfer.posted", "transfer.posted");
    }
}
