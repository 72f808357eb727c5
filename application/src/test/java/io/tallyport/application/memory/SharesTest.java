package io.tallyport.application.memory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tallyport.application.boundary.UnavailableException;
import java.time.Duration;
import org.junit.jupiter.api.Test;

class SharesTest {
    private final Shares places = Shares.ofPlaces(6, 4, "reports");

    private Shares.Lease take(String ledger, int amount) {
        return places.take(ledger, amount, Duration.ZERO);
    }

    @Test
    void aLedgerThatHasUsedItsShareLeavesTheRestToOthers() {
        Shares.Lease busy = take("busy", 4);

        assertThatThrownBy(() -> take("busy", 1))
                .isInstanceOf(UnavailableException.class)
                .hasMessageContaining("Too many reports");
        take("other", 2);
        assertThat(places.open("third").tryGrowTo(1)).isFalse();

        busy.shrinkTo(3);
        assertThat(places.open("third").tryGrowTo(1)).isTrue();
    }

    @Test
    void workLargerThanAShareRunsAloneAndGivesBackExactlyWhatItTook() {
        Shares.Lease large = take("busy", 100);
        assertThat(places.open("busy").tryGrowTo(1)).isFalse();

        large.close();
        large.close();

        take("busy", 4);
        assertThat(places.open("other").tryGrowTo(3)).isFalse();
        assertThat(places.open("other").tryGrowTo(2)).isTrue();
    }
}
