package io.tallyport.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import io.tallyport.support.Api;
import io.tallyport.support.OnBothAdapters;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class IdempotencyTest extends OnBothAdapters {
    @BeforeEach
    void openAccounts() {
        api.open("alice", "100");
        api.open("bob", "0");
    }

    @Test
    void theSameMeaningGetsTheFirstAnswer() {
        Api.Answer first = api.move(
                        "/transfers",
                        "{'from':'alice','to':'bob','amount':'10.50','metadata':{'a':'1','b':'2'},'effectiveAt':'2020-01-01T00:00:00Z'}",
                        "k")
                .is(201);
        api.move("/transfers/" + first.id() + "/reversals", "{'amount':'1'}").is(201);
        Api.Answer again = api.move(
                        "/transfers",
                        "{'effectiveAt':'2020-01-01T01:00:00+01:00','metadata':{'b':'2','a':'1'},'legs':[{'amount':10.5,'to':'bob','from':'alice'}]}",
                        "\"k\"")
                .is(201);
        assertThat(again.body()).isEqualTo(first.body());
        assertThat(List.of(first.replayed(), again.replayed())).containsExactly(false, true);
        assertThat(api.balance("bob")).isEqualTo("9.50");
    }

    @Test
    void anotherMeaningOrRouteCannotUseTheKey() {
        api.move("/accounts/alice/deposits", "{'amount':'1'}", "k").is(201);
        api.move("/accounts/alice/deposits", "{'amount':'2'}", "k").refused("idempotency_key_reused");
        api.move("/accounts/alice/withdrawals", "{'amount':'1'}", "k").refused("idempotency_key_reused");
        api.move("/transfers", Api.leg("world:USD", "alice", "1"), "k").refused("idempotency_key_reused");
        api.move("/holds", Api.leg("alice", "bob", "1"), "k").refused("idempotency_key_reused");
        assertThat(api.balance("alice")).isEqualTo("101.00");
    }

    @Test
    void aRefusalIsReplayedEvenOnceItsCauseIsGone() {
        Api.Answer first =
                api.move("/transfers", Api.leg("alice", "bob", "150"), "k").refused("insufficient_funds");
        api.move("/accounts/alice/deposits", "{'amount':'100'}").is(201);
        Api.Answer again =
                api.move("/transfers", Api.leg("alice", "bob", "150"), "k").is(422);
        assertThat(again.body()).isEqualTo(first.body());
        assertThat(again.replayed()).isTrue();
    }

    @Test
    void aRejectionDoesNotUseUpTheKey() {
        api.move("/transfers", "{'from':'alice','to':'bob','amount':'1','effectiveAt':'2999-01-01T00:00:00Z'}", "k")
                .is(400);
        assertThat(api.move("/transfers", Api.leg("alice", "bob", "1"), "k")
                        .is(201)
                        .replayed())
                .isFalse();
        api.move("/transfers", Api.leg("alice", "bob", "1"), "k".repeat(256)).invalid("Idempotency-Key");
    }

    @Test
    void aHoldIsReplayedAsItWasPlaced() {
        String request =
                "{'from':'alice','to':'bob','amount':'5','expiresAt':'2999-01-01T00:00:00.123456Z','description':'d','metadata':{'a':'b'}}";
        Api.Answer placed = api.move("/holds", request, "place").is(201);
        Api.Answer released =
                api.move("/holds/" + placed.id() + "/releases", "{}", "release").is(201);
        assertThat(api.move("/holds", request, "place").body()).isEqualTo(placed.body());
        assertThat(api.move("/holds/" + placed.id() + "/releases", "", "release")
                        .body())
                .isEqualTo(released.body());
    }

    @Test
    void everyTryIsInTheAttemptsLog() {

        api.move("/transfers", Api.leg("alice", "bob", "1"), "paid").is(201);
        api.move("/transfers", Api.leg("bob", "alice", "5"), "bounced").is(422);
        api.move("/holds", Api.leg("alice", "bob", "1"), "held").is(201);
        assertThat(api.all("/attempts?account=bob&limit=1"))
                .map(attempt -> Stream.of("outcome", "code", "idempotencyKey", "subject", "keyId")
                        .map(field -> attempt.path(field).asString("-"))
                        .collect(Collectors.joining(" ")))
                .containsExactly(
                        "posted - held hold admin",
                        "refused insufficient_funds bounced transfer admin",
                        "posted - paid transfer admin");
        assertThat(api.get("/attempts?outcome=refused").each("data", "data/request/legs/0/amount"))
                .containsExactly("5");
    }
}
