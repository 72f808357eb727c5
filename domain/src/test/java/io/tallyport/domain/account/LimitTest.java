package io.tallyport.domain.account;

import static io.tallyport.domain.ledger.MemoryLedger.rejects;
import static org.assertj.core.api.Assertions.assertThat;

import io.tallyport.domain.hold.AdjustHold;
import io.tallyport.domain.hold.CaptureHold;
import io.tallyport.domain.hold.Hold;
import io.tallyport.domain.hold.PlaceHold;
import io.tallyport.domain.hold.ReleaseHold;
import io.tallyport.domain.input.Metadata;
import io.tallyport.domain.ledger.MemoryLedger;
import io.tallyport.domain.money.Amount;
import io.tallyport.domain.transfer.Instruction;
import io.tallyport.domain.transfer.Memo;
import io.tallyport.domain.transfer.PostTransfer;
import io.tallyport.domain.transfer.Reverse;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LimitTest {
    private static final Instant TOMORROW = MemoryLedger.NOON.plusSeconds(86_400);

    private final MemoryLedger ledger = new MemoryLedger();
    private final AccountId card = ledger.open("card", "1000");
    private final AccountId shop = ledger.open("shop", "1000");

    private void limit(AccountId account, Limit... limits) {
        ledger.run(new AmendAccount(account, terms -> terms, null, rules -> new Rules(List.of(limits), null)))
                .orElseThrow();
    }

    private PostTransfer pay(String... amounts) {
        return new PostTransfer(
                Stream.of(amounts)
                        .<Instruction>map(amount -> new Instruction.Move(card, shop, Amount.of(amount)))
                        .toList(),
                List.of(),
                Memo.NONE);
    }

    private Hold.Id hold(String amount) {
        return ledger.run(new PlaceHold(card, shop, Amount.of(amount), null, null, Metadata.NONE))
                .orElseThrow()
                .key();
    }

    private static AdjustHold total(Hold.Id hold, String amount) {
        return new AdjustHold(hold, Amount.of(amount), null);
    }

    private String used() {
        Usage usage = ledger.account(card).usageAt(ledger.book.now()).get(0);
        return usage.amount().intValueExact() + " in " + usage.count();
    }

    @ParameterizedTest
    @CsvSource({
        "DAY,   Europe/Berlin,    2026-03-29T12:00:00Z, 2026-03-28T23:00:00Z, 2026-03-29T22:00:00Z",
        "DAY,   America/Santiago, 2026-09-06T12:00:00Z, 2026-09-06T04:00:00Z, 2026-09-07T03:00:00Z",
        "DAY,   America/St_Johns, 2010-11-07T02:45:00Z, 2010-11-07T02:30:00Z, 2010-11-08T03:30:00Z",
        "WEEK,  UTC,              2026-02-01T23:59:59Z, 2026-01-26T00:00:00Z, 2026-02-02T00:00:00Z",
        "MONTH, Asia/Tokyo,       2026-01-31T15:00:00Z, 2026-01-31T15:00:00Z, 2026-02-28T15:00:00Z"
    })
    void aWindowIsACalendarOneInItsZone(Limit.Per per, ZoneId zone, Instant now, Instant start, Instant end) {
        assertThat(Limit.debits("1", per).in(zone).window(now)).isEqualTo(new Usage(start, end, BigDecimal.ZERO, 0));
    }

    @Test
    void theLegsOfATransferCountTogetherAndOnce() {
        limit(card, Limit.debits("100", Limit.Per.DAY).times(2), Limit.debits("60", Limit.Per.TRANSFER));

        assertThat(ledger.refusal(pay("40", "21")))
                .isEqualTo(
                        "velocity_limit_exceeded {account=card, leg=1, on=debits, per=transfer, remaining=60.00, required=61.00}");
        ledger.post(pay("40", "20"));
        assertThat(ledger.refusal(pay("30", "11")))
                .endsWith("remaining=40.00, remainingCount=1, required=41.00, windowEnd=2026-02-01T00:00:00Z}");
        ledger.post(pay("1"));
        assertThat(ledger.refusal(pay("1"))).contains("remaining=39.00, remainingCount=0");

        ledger.moveTo(Instant.parse("2026-02-01T00:00:00Z"));
        ledger.post(pay("60"));
        assertThat(used()).isEqualTo("60 in 1");
    }

    @Test
    void aReversalIsNotLimitedAndGivesNothingBack() {
        limit(card, Limit.debits("10", Limit.Per.DAY));
        limit(shop, Limit.debits("0", Limit.Per.DAY));

        ledger.post(new Reverse(ledger.post(pay("10")).sequence(), null, Map.of(), Memo.NONE));

        assertThat(ledger.refusal(pay("1"))).contains("remaining=0.00");
    }

    @Test
    void aHoldCountsWhenPlacedAndStopsForWhatIsReleased() {
        limit(card, Limit.debits("100", Limit.Per.DAY));
        limit(shop, Limit.credits("1030", Limit.Per.DAY));
        Hold.Id room = hold("80");
        assertThat(ledger.refusal(pay("21"))).contains("account=card", "remaining=20.00");
        assertThat(ledger.refusal(new CaptureHold(room, Amount.of("31"), true, Memo.NONE)))
                .contains("account=shop", "on=credits");

        ledger.post(new CaptureHold(room, Amount.of("10"), false, Memo.NONE));
        assertThat(used()).isEqualTo("80 in 1");
        ledger.post(new CaptureHold(room, Amount.of("20"), true, Memo.NONE));
        ledger.run(new ReleaseHold(hold("70")));
        assertThat(used()).isEqualTo("30 in 1");
    }

    @Test
    void yesterdaysHoldCountsTodayOnlyForItsRise() {
        limit(card, Limit.debits("100", Limit.Per.DAY), Limit.debits("150", Limit.Per.TRANSFER));
        Hold.Id room = hold("90");
        ledger.moveTo(TOMORROW);
        ledger.post(pay("30"));

        assertThat(ledger.refusal(total(room, "151"))).contains("per=transfer");
        ledger.run(total(room, "150")).orElseThrow();
        assertThat(used()).isEqualTo("90 in 1");
        ledger.run(total(room, "50")).orElseThrow();
        assertThat(used()).as("yesterday's part is not given to today").isEqualTo("30 in 1");
        assertThat(ledger.refusal(total(room, "121"))).contains("per=day, remaining=70.00, required=71.00");
        ledger.run(total(room, "60")).orElseThrow();
        ledger.run(new ReleaseHold(room));
        assertThat(used()).isEqualTo("30 in 1");
    }

    @Test
    void aNewLimitCountsWhatItsGroupHasDoneAndAChangedOneKeepsItsCount() {
        ledger.post(pay("5", "5"));
        hold("7");
        limit(card, Limit.debits("100", Limit.Per.DAY));
        assertThat(used()).isEqualTo("17 in 2");

        limit(card, Limit.debits("18", Limit.Per.DAY));
        assertThat(ledger.refusal(pay("2"))).contains("remaining=1.00");
    }

    @Test
    void aLimitMustSaySomething() {
        rejects(
                "amount or count is required",
                () -> new Limit(Limit.Side.DEBITS, Limit.Per.DAY, null, null, ZoneOffset.UTC));
        rejects("count needs a day", () -> Limit.debits("1", Limit.Per.TRANSFER).times(1));
        rejects("count must be from 0", () -> Limit.debits("1", Limit.Per.DAY).times(-1));
        rejects(
                "limits must be at most 16",
                () -> new Rules(Collections.nCopies(17, Limit.debits("1", Limit.Per.DAY)), null));
    }
}
