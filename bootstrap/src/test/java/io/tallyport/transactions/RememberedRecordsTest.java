package io.tallyport.transactions;

import static org.assertj.core.api.Assertions.assertThat;

import io.tallyport.application.write.Commands;
import io.tallyport.application.write.Reply;
import io.tallyport.domain.ledger.IdempotencyKey;
import io.tallyport.domain.ledger.Request;
import io.tallyport.domain.transfer.Transfer;
import io.tallyport.support.Api;
import io.tallyport.support.Node;
import io.tallyport.support.OnBothAdapters;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a node remembers between groups, and each way in which that can be out of date. */
@Tag("slow")
class RememberedRecordsTest extends OnBothAdapters {

    @BeforeEach
    void openAccounts() {
        api.open("alice", "100");
        api.open("bob", "0");
    }

    private static Request<?> pay(String key, String from, String to, String amount) {
        return Request.of("test", new IdempotencyKey(key), payment(from, to, amount));
    }

    private String hold(Api on, Instant expiry) {
        return on.move("/holds", Api.leg("alice", "bob", "45").replace("}", ",'expiresAt':'" + expiry + "'}"))
                .id();
    }

    @ParameterizedTest(name = "{0}, then {1}")
    @CsvSource({"1, 2", "1, 999", "999, 1", "999, 998"})
    void aKeyThatPostedOrWasRefusedIsNotUsedAgain(String first, String second) {
        Api.Answer answer = api.move("/transfers", Api.leg("alice", "bob", first), "used");

        api.move("/transfers", Api.leg("alice", "bob", second), "used").refused("idempotency_key_reused");
        assertThat(api.move("/transfers", Api.leg("alice", "bob", first), "used")
                        .body())
                .isEqualTo(answer.body());
    }

    @Test
    void eachHoldThatHasExpiredIsRecordedBeforeTheMoneyThatItFreesIsSpent() {
        Instant expiry = Instant.now().plusSeconds(3600).truncatedTo(ChronoUnit.SECONDS);
        hold(api, expiry.plusSeconds(60));
        hold(api, expiry);

        Node.CLOCK.set(expiry);
        api.transfer("alice", "bob", "55").is(201);
        api.transfer("alice", "bob", "45").refused("insufficient_funds");
        Node.CLOCK.set(expiry.plusSeconds(60));
        api.transfer("alice", "bob", "45").is(201);

        assertThat(eventTypes())
                .endsWith("hold.expired", "transfer.posted", "transfer.refused", "hold.expired", "transfer.posted");
    }

    @Test
    void whatAnotherNodeHasDoneIsSeen() {
        Instant expiry = Instant.now().plusSeconds(3600).truncatedTo(ChronoUnit.SECONDS);
        try (Node second = Node.start(adapter, node.login())) {
            Api other = second.api().under("/v1/ledgers/" + ledger);
            String released = hold(api, expiry.plusSeconds(600));
            other.move("/holds/" + released + "/releases", "{}").is(201);
            hold(other, expiry);
            assertThat(api.get("/accounts/alice").text("held")).isEqualTo("45.00");
            api.move("/holds/" + released + "/captures", "{}").refused("hold_not_open");
        }
        Node.CLOCK.set(expiry);
        api.transfer("alice", "bob", "100").is(201);
        api.assertVerified();
    }

    /** All of the money goes to and fro, so any request that overtakes another is refused. */
    @Test
    void aLongQueueKeepsItsOrderAroundAReplay() {
        api.move("/transfers", Api.leg("alice", "bob", "999"), "used").refused("insufficient_funds");

        List<Request<?>> requests = new ArrayList<>(IntStream.range(0, 9001)
                .mapToObj(i -> i % 2 == 0 ? pay("k" + i, "alice", "bob", "100") : pay("k" + i, "bob", "alice", "100"))
                .toList());
        requests.add(5000, pay("used", "alice", "bob", "999"));
        List<Reply<Object>> replies = new ArrayList<>(node.bean(Commands.class).executeAll(ledger, requests));
        assertThat(replies.remove(5000).get().replayed()).isTrue();
        assertThat(replies)
                .map(reply -> ((Transfer) reply.get().orElseThrow()).sequence())
                .isSorted()
                .doesNotHaveDuplicates();
        assertThat(api.balance("bob")).isEqualTo("100.00");
        api.assertVerified();
    }
}
