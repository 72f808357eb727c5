package io.tallyport.books;

import static org.assertj.core.api.Assertions.assertThat;

import io.tallyport.support.Api;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Differences that a careless match would hide. */
@Tag("slow")
class HiddenDifferencesTest extends WithABank {

    @ParameterizedTest
    @ValueSource(strings = {"Rent LEASE-77", "Standing order"})
    void anEntryInsideTheOpeningBalanceMatchesNothing(String text) {
        entry(-50, "1000", null);
        entry(0, "-400", "LEASE-77");
        send("", mt940("600", "1,-400," + text)).is(201);
        assertThat(counts("")).isEqualTo("0 1 0");
    }

    @Test
    void anEntryThatWasOutstandingAtTheOpeningIsMatched() {
        entry(-50, "1000", null);
        String cheque = entry(-9, "-70", "CHQ-1234");
        entry(-1, "-400", "LEASE-77");
        send("", mt940("600", "1,-400,Rent LEASE-77", "2,-70,CHQ-1234")).is(201);

        assertThat(api.get(BANK + "/matches").each("data", "transfers/0")).containsExactly(cheque);
        assertThat(counts("")).isEqualTo("1 1 0");
    }

    @Test
    void aMatchIsTakenBackWhenItsEntryTurnsOutToBeInsideTheOpening() {
        entry(-1, "-400", "LEASE-77");
        send("", mt940("600", "1,-400,Rent LEASE-77")).is(201);
        entry(-50, "1000", null);

        assertThat(counts("")).isEqualTo("0 1 0");
        api.assertVerified();
    }

    @Test
    void aDoublePaymentIsNotGuessedToBeAnotherInvoice() {
        entry(1, "50", "INV-1001");
        entry(8, "50", null);
        upload("1,50,INV-1001");
        upload("8,50,INV-1001");
        assertThat(counts("")).isEqualTo("1 1 1");
    }

    @Test
    void aGuessIsTakenBackWhenItsLineTurnsOutToPayAnInvoiceAgain() {
        entry(8, "50", null);
        upload("1,50,INV-1001", "8,50,INV-1001");
        assertThat(counts("")).isEqualTo("1 1 0");
        entry(1, "50", "INV-1001");
        assertThat(counts("")).isEqualTo("1 1 1");
    }

    @Test
    void aLineForAnInvoiceThatTheLedgerLacksIsNotGuessedToBeAnother() {
        entry(8, "50", "INV-1002");
        upload("8,50,inv 1005");
        assertThat(counts("")).isEqualTo("0 1 1");
    }

    @Test
    void aRentThatIsPaidTwiceDoesNotPayNextMonths() {
        entry(1, "400", "LEASE-77");
        entry(32, "400", "LEASE-77");
        upload("2,400,LEASE-77", "3,400,LEASE-77");
        assertThat(counts("")).isEqualTo("1 1 1");
    }

    @Test
    void anEntryAndItsFullReversalCancelOut() {
        reverse(entry(1, "-50", "CHQ-1234"), 1);
        upload("3,-50,Gym", "9,-50,CHQ-1234");

        assertThat(counts("")).isEqualTo("0 2 0");
        api.assertVerified();
    }

    @Test
    void aGuessGivesWayToAReversalFromBeforeItsLine() {
        String cheque = entry(1, "-50", null);
        assertThat(upload("3,-50,Gym").text("matched")).isEqualTo("1");
        reverse(cheque, 1);
        assertThat(counts("")).isEqualTo("0 1 0");
    }

    @Test
    void aPaymentThatBouncedIsMatchedBothWays() {
        reverse(entry(1, "50", "INV-1001"), 9);
        reverse(entry(20, "-7", null), 21);
        upload("2,50,INV-1001");
        assertThat(counts("")).isEqualTo("1 0 1");
        upload("9,-50,Returned", "21,-7,Card", "22,7,Refund");
        assertThat(counts("")).isEqualTo("4 0 0");
        api.assertVerified();
    }

    @Test
    void peopleCanPartAnEntryFromItsReversal() {
        String first = entry(1, "-50", null);
        reverse(first, 1);
        reverse(entry(1, "-8", null), 1);
        upload("3,-50,Cheque");

        match(lineIds(), List.of(first)).is(201);
        api.delete(BANK + "/matches/" + api.get(BANK + "/matches").text("data/1/id"))
                .is(204);

        assertThat(listed("unmatched-entries", "amount")).containsExactly("50.00", "-8.00", "8.00");
        api.assertVerified();
    }

    @Test
    void aLineWhosePostingWasReversedIsPostedAnew() {
        api.post("/accounts", "{'id':'costs','asset':'USD','unlimitedOverdraft':true}")
                .is(201);
        upload("3,-4,Fee");
        String postings = BANK + "/bank-lines/" + lineIds().get(0) + "/postings";
        for (String account : List.of("other", "other", "costs")) {
            Api.Answer posted =
                    api.post(postings, "{'account':'" + account + "'}").is(201);
            assertThat(posted.replayed()).isFalse();
            assertThat(api.post(postings, "{'account':'" + account + "'}").id()).isEqualTo(posted.id());
            assertThat(api.balance(account)).isEqualTo("-4.00");
            reverse(posted.id(), 5);
            api.delete(BANK + "/matches/" + api.get(BANK + "/bank-lines").text("data/0/match"))
                    .is(204);
        }
        assertThat(counts("")).isEqualTo("0 1 0");
    }

    @ParameterizedTest
    @CsvSource({"12,-420", "12,-8", "2026,-8", "High,-8", "Miller,-30", "High Street,-420"})
    void aShortOrCommonWordIsNoReferenceAndNeitherIsOneFarOutsideTheDates(String reference, int day) {
        entry(day, "20", reference);
        upload("1,20,Miller 12 High Street 2026");
        assertThat(counts("")).isEqualTo("0 1 1");
    }

    @Test
    void theNearerLineWinsWhicheverComesFirst() {
        upload("-19,30,CUST-9", "9,30,CUST-9", "-19,40,CUST-8");
        entry(5, "30", "CUST-9");
        entry(5, "40", "CUST-8");
        assertThat(counts("")).isEqualTo("2 1 0");
        upload("9,40,CUST-8");

        assertThat(listed("matched-lines", "date")).containsExactly("2026-03-09", "2026-03-09");
        api.assertVerified();
    }

    @Test
    void aReferenceThatRecursIsMatchedMonthByMonthThoughTheBankIsSlow() {
        IntStream.of(1, 32, 62).forEach(day -> entry(day, "400", "LEASE-77"));
        upload("7,400,LEASE-77", "68,400,LEASE-77");
        assertThat(listed("unmatched-entries", "effectiveAt")).containsExactly("2026-04-01T12:00:00Z");
    }
}
