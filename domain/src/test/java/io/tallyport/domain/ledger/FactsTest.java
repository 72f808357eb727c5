package io.tallyport.domain.ledger;

import static org.assertj.core.api.Assertions.assertThat;

import io.tallyport.domain.account.AccountId;
import io.tallyport.domain.hold.CaptureHold;
import io.tallyport.domain.hold.Hold;
import io.tallyport.domain.hold.PlaceHold;
import io.tallyport.domain.input.Metadata;
import io.tallyport.domain.money.Amount;
import io.tallyport.domain.transfer.Memo;
import io.tallyport.domain.transfer.Transfer;
import java.util.List;
import org.junit.jupiter.api.Test;

class FactsTest {
    @Test
    void eachFactIsMadeWithTheSequenceThatItsEventGets() {
        MemoryLedger ledger = new MemoryLedger();
        AccountId guest = ledger.open("guest", "10");
        Hold hold = ledger.run(
                        new PlaceHold(guest, ledger.open("hotel", "1"), Amount.of("5"), null, null, Metadata.NONE))
                .orElseThrow();

        Transfer payment =
                ledger.run(new CaptureHold(hold.key(), null, true, Memo.NONE)).orElseThrow();

        assertThat(List.of(hold.sequence(), payment.sequence())).containsExactly(5L, 7L);
        assertThat(ledger.book.events().subList(4, 7))
                .map(event -> event.sequence() + " " + event.fact().type())
                .containsExactly("5 hold.placed", "6 hold.captured", "7 transfer.posted");
    }
}
