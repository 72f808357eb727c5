package io.tallyport.books;

import static org.assertj.core.api.Assertions.assertThat;

import io.tallyport.support.Adapter;
import io.tallyport.support.Api;
import io.tallyport.support.Node;
import io.tallyport.support.Race;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("slow")
class MatchingTest extends WithABank {
    private List<String> rules() {
        return api.get(BANK + "/matches")
                .json()
                .get("data")
                .valueStream()
                .map(match -> match.get("rule").asString() + (match.has("undoneBy") ? " undone" : ""))
                .toList();
    }

    @Test
    void aLineNamesATransferByItsIdItsKeyOrItsReference() {
        String id = entry(-40, "10", null);
        entry(-40, "10", "INV-7");
        api.move(
                        "/transfers",
                        "{'from':'bank','amount':'10','split':[{'to':'other','weight':1},{'to':'world:USD','amount':'1'}],'effectiveAt':'2026-05-01T00:00:00Z'}",
                        "order-88")
                .is(201);

        assertThat(upload("1,10,for " + id, "1,10,inv-7 thanks", "1,10,ORDER-88")
                        .text("matched"))
                .isEqualTo("3");
        assertThat(counts("")).isEqualTo("3 0 0");
    }

    @Test
    void byDateOnlySoleCandidatesWithinThreeDaysMatch() {
        entry(1, "1", null);
        entry(7, "2", null);
        entry(0, "3", null);
        entry(8, "4", null);
        entry(4, "-5", null);
        entry(3, "6", null);
        entry(5, "6", null);
        entry(4, "7", null);

        upload("4,1,x", "4,2,x", "4,3,x", "4,4,x", "4,5,x", "4,6,x", "1,7,x", "7,7,x");

        assertThat(api.get(BANK + "/reconciliation/matched-lines").each("data", "amount"))
                .containsExactly("1.00", "2.00");
    }

    @Test
    void aTransferThatIsPostedAfterItsLineIsMatchedAndAReferenceOverrulesAGuess() {
        upload("5,10,INV-1", "5,20,x");
        String guessed = entry(5, "10", null);
        entry(6, "20", null);
        assertThat(counts("")).isEqualTo("2 0 0");

        entry(20, "10", "INV-1");

        assertThat(api.get(BANK + "/reconciliation/unmatched-entries").each("data", "transfer"))
                .containsExactly(guessed);
        assertThat(rules()).containsExactly("date undone", "date", "reference");
        api.assertVerified();
    }

    @Test
    void aLineThatNamesAnotherTransferIsNotGuessed() {
        entry(1, "100", "INV-1");
        entry(1, "60", "INV-2");

        upload("1,60,part of INV-1", "2,100,somebody else");

        assertThat(counts("")).isEqualTo("0 2 2");
    }

    @Test
    void atAnInstantBetweenATransferAndItsLineTheTransferIsOutstanding() {
        entry(30, "-8", "CHEQUE-1");
        upload("40,-8,CHEQUE-1");

        assertThat(counts("at=2026-03-31T23:59:59Z")).isEqualTo("0 0 1");
        assertThat(counts("from=2026-04-01T00:00:00Z")).isEqualTo("1 0 0");
    }

    @Test
    void peopleMatchSetsWithEqualSumsAndWhoDidWhatIsKept() {
        List<String> transfers = List.of(entry(1, "30", null), entry(1, "-5", null));
        String stranger = api.transfer("world:USD", "other", "25").id();
        upload("20,10,a", "20,15,b");
        List<String> lines = lineIds();

        assertThat(match(lines, transfers.subList(0, 1)).invalid("transfers").text("detail"))
                .contains("30.00", "25.00");
        match(lines, List.of(stranger)).invalid("transfers");
        match(List.of(lines.get(0), lines.get(0)), transfers).invalid("lines");
        match(List.of(), List.of()).invalid("lines");
        match(Collections.nCopies(501, "x"), transfers).is(413);
        api.post("/accounts/other/matches", "{'lines':['" + lines.get(0) + "']}")
                .is(404);
        String id = match(lines, transfers).id();
        assertThat(match(lines, transfers).is(200).text("id")).isEqualTo(id);
        assertThat(match(lines.subList(0, 1), List.of(entry(1, "10", null)))
                        .is(409)
                        .text("match"))
                .isEqualTo(id);
        assertThat(counts("")).isEqualTo("2 0 1");

        api.delete(BANK + "/matches/" + id).is(204);

        assertThat(counts("")).isEqualTo("0 2 3");
        assertThat(Stream.of("rule", "matchedBy", "undoneBy", "transfers/1")
                        .map(api.get(BANK + "/matches/" + id)::text))
                .containsExactly("manual", "admin", "admin", transfers.get(1));
        api.assertVerified();
    }

    @Test
    void whatAPersonHasUndoneIsNotMatchedAgain() {
        entry(1, "10", "INV-1");
        upload("1,10,INV-1");

        api.delete(BANK + "/matches/" + api.get(BANK + "/bank-lines").text("data/0/match"))
                .is(204);
        upload("2,1,x");

        assertThat(counts("")).isEqualTo("0 2 1");
    }

    @Test
    void aFeeIsPostedOnceOnItsDayAndARefusalDoesNotUseItUp() {
        api.open("costs", "0");
        upload("3,-4.50,Account fee");
        String postings = BANK + "/bank-lines/" + lineIds().get(0) + "/postings";

        api.post(postings, "{'account':'costs'}").refused("insufficient_funds");
        api.post(postings, "{'account':'bank'}").invalid("account");
        api.patch("/accounts/costs", "{'unlimitedOverdraft':true}").is(200);
        assertThat(api.post(postings + "?dryRun=true", "{'account':'costs'}")
                        .is(200)
                        .text("transfer/balances/costs"))
                .isEqualTo("-4.50");
        assertThat(counts("")).isEqualTo("0 1 0");
        List<Api.Answer> posted =
                Race.run(8, i -> api.post(postings, "{'account':'costs'}").is(201));

        assertThat(posted).filteredOn(answer -> !answer.replayed()).hasSize(1);
        assertThat(Stream.of("effectiveAt", "description", "legs/0/to").map(posted.get(0)::text))
                .containsExactly("2026-03-03T00:00:00Z", "Account fee", "bank");
        api.post(postings, "{'account':'other'}").refused("idempotency_key_reused");
        assertThat(api.balance("costs")).isEqualTo("-4.50");
        assertThat(rules()).containsExactly("posting");
        api.assertVerified();
    }

    @Test
    void aLineThatTheLedgerHasMeanwhileGotIsNotPostedAndOneInAClosedPeriodCountsNow() {
        upload("3,-4,Fee", "3,2,Interest");
        List<String> lines = lineIds();
        entry(3, "-4", null);
        api.post("/period-closings", "{'through':'2026-03-31T23:59:59Z'}").is(201);

        api.post(BANK + "/bank-lines/" + lines.get(0) + "/postings", "{'account':'other'}")
                .is(409);
        Api.Answer interest = api.post(BANK + "/bank-lines/" + lines.get(1) + "/postings", "{'account':'other'}")
                .is(201);

        assertThat(interest.text("effectiveAt")).isEqualTo(interest.text("recordedAt"));
        assertThat(counts("")).isEqualTo("2 0 0");
    }

    @Test
    void twoNodesAndManyPeoplePutAnItemInOneMatch() {
        List<String> transfers =
                IntStream.range(0, 4).mapToObj(i -> entry(1, "10", null)).toList();
        String file = "date,amount\n" + "2026-03-01,10\n".repeat(4);
        try (Node second = Node.start(adapter == Adapter.JPA ? Adapter.MYBATIS : Adapter.JPA, node.login())) {
            List<Api> nodes = List.of(api, second.api().under("/v1/ledgers/" + ledger));
            assertThat(Race.run(
                            4,
                            i -> nodes.get(i % 2)
                                    .post(BANK + "/bank-statements", file)
                                    .is(201)
                                    .text("added")))
                    .containsExactlyInAnyOrder("4", "0", "0", "0");
            List<String> lines = lineIds();

            Map<String, Long> outcomes = Race.outcomes(
                    16,
                    i -> nodes.get(i % 2)
                            .post(
                                    BANK + "/matches",
                                    "{'lines':['" + lines.get(i / 4) + "'],'transfers':['" + transfers.get(i % 4)
                                            + "']}"));

            assertThat(outcomes).isEqualTo(Map.of("201", 4L, "409 already_exists", 12L));
        }
        assertThat(counts("")).isEqualTo("4 0 0");
        api.assertVerified();
    }

    @Test
    void reconcilingDoesNotWaitForTheLedgersLock() throws SQLException {
        entry(1, "10", null);
        try (Connection writer = node.lock(ledger)) {
            assertThat(upload("1,10,x").text("matched")).isEqualTo("1");
            assertThat(counts("")).isEqualTo("1 0 0");
            writer.rollback();
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "update bank_entries set amount = 11",
                "update bank_entries set match_number = null",
                "delete from bank_entries",
                "update bank_lines set amount = 11",
                "delete from bank_lines",
                "update bank_matches set lines = '{}'",
                "delete from bank_matches",
                "delete from bank_statements",
                "update reconciliations set matches = 0"
            })
    void verificationFindsAChangedRow(String tampering) {
        entry(1, "10", null);
        upload("1,10,x");

        node.sql().update(tampering + " where ledger_id = ?", ledger.value());

        assertThat(api.get("/verification").each("problems", "account"))
                .isNotEmpty()
                .containsOnly("bank");
    }
}
