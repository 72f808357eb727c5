package io.tallyport.rules;

import static org.assertj.core.api.Assertions.assertThat;

import io.tallyport.support.Api;
import io.tallyport.support.Node;
import io.tallyport.support.OnBothAdapters;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class AdjustmentsTest extends OnBothAdapters {
    private static final Instant NOW = Instant.parse("2026-03-10T12:00:00Z");

    private String hold;

    @BeforeEach
    void placeAHold() {
        Node.CLOCK.set(NOW);
        api.open("guest", "100");
        api.open("hotel", "0");
        hold = "/holds/"
                + api.move(
                                "/holds",
                                "{'from':'guest','to':'hotel','amount':'50','expiresAt':'" + NOW.plusSeconds(60) + "'}")
                        .id();
    }

    private Api.Answer adjust(String body) {
        return api.move(hold + "/adjustments", body);
    }

    @Test
    void theTotalIncludesWhatWasCapturedAndARiseIsCheckedAsANewHold() {
        api.move(hold + "/captures", "{'amount':'20','final':false}").is(201);
        assertThat(adjust("{'amount':'100.01'}").refused("insufficient_funds").text("required"))
                .isEqualTo("50.01");
        Api.Answer raised =
                api.move(hold + "/adjustments", "{'amount':'100'}", "raise").is(201);
        assertThat(List.of(raised.text("remaining"), api.account("guest").text("available")))
                .containsExactly("80.00", "0.00");

        api.patch("/accounts/guest", "{'status':'frozen'}").is(200);
        adjust("{'amount':'30'}").is(201);
        adjust("{'amount':'31'}").refused("account_frozen");
        adjust("{'amount':'19.99'}").refused("exceeds_hold");
        api.assertVerified();
        assertThat(adjust("{'amount':'20'}").text("status")).isEqualTo("captured");
        adjust("{'amount':'25'}").refused("hold_not_open");

        assertThat(api.move(hold + "/adjustments", "{'amount':'100.0'}", "raise")
                        .body())
                .isEqualTo(raised.body());
        assertThat(api.all("/attempts?outcome=refused&account=hotel")).hasSize(4);
        assertThat(api.account("guest").text("held")).isEqualTo("0.00");
        api.assertVerified();
    }

    @Test
    void aLaterExpiryKeepsItOpenUntilThen() {
        adjust("{}").invalid("amount");
        adjust("{'expiresAt':'" + NOW + "'}").invalid("expiresAt");
        adjust("{'expiresAt':'" + NOW.plusSeconds(120) + "'}").is(201);

        Node.CLOCK.set(NOW.plusSeconds(119));
        api.transfer("guest", "hotel", "51").refused("insufficient_funds");
        Node.CLOCK.set(NOW.plusSeconds(120));
        adjust("{'expiresAt':'" + NOW.plusSeconds(999) + "'}").refused("hold_not_open");
        api.assertVerified();
    }

    @Test
    void aHoldIsRaisedAtMostAHundredTimes() {
        for (int cents = 1; cents <= 100; cents++) {
            adjust("{'amount':" + BigDecimal.valueOf(5000 + cents, 2) + "}").is(201);
        }

        adjust("{'amount':'52'}").is(413, "too_large");
        api.move(hold + "/captures", "{}").is(201);
        api.assertVerified();
    }
}
