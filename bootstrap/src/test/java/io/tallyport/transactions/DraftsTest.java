package io.tallyport.transactions;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tallyport.application.write.Commands;
import io.tallyport.application.write.Draft;
import io.tallyport.application.write.GroupWriter;
import io.tallyport.application.write.Reply;
import io.tallyport.domain.account.AccountId;
import io.tallyport.domain.input.Metadata;
import io.tallyport.domain.ledger.IdempotencyKey;
import io.tallyport.domain.ledger.Outcome;
import io.tallyport.domain.ledger.Request;
import io.tallyport.domain.money.Amount;
import io.tallyport.domain.transfer.Memo;
import io.tallyport.domain.transfer.Transfer;
import io.tallyport.domain.transfer.WorldTransfer;
import io.tallyport.support.Api;
import io.tallyport.support.Node;
import io.tallyport.support.OnBothAdapters;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Groups that are decided without the ledger's lock, and each way in which one can turn out wrong. */
class DraftsTest extends OnBothAdapters {
    private GroupWriter writer;

    @BeforeEach
    void openAccounts() {
        writer = node.bean(GroupWriter.class);
        api.open("alice", "100");
        api.open("bob", "0");
    }

    /** Enough groups with no surprise for the node to expect none. They leave the balances as they were. */
    private void calmSpell() {
        for (int i = 0; i < 9; i++) {
            api.transfer("alice", "bob", "1").is(201);
            api.transfer("bob", "alice", "1").is(201);
        }
    }

    private static Request<?> pay(String key, String from, String to, String amount) {
        return Request.of("test", new IdempotencyKey(key), payment(from, to, amount));
    }

    private Draft draft(Request<?> request) {
        return writer.draft(ledger, List.of(request)).orElseThrow();
    }

    private void assertNotStored(Draft draft) {
        String head = api.get("").is(200).body();
        assertThatThrownBy(() -> writer.store(draft)).isInstanceOf(Draft.NotStored.class);
        assertThat(api.get("").body()).isEqualTo(head);
        api.assertVerified();
    }

    @Test
    void aDraftBuildsOnTheLastAndIsStoredOnlyAfterIt() {
        calmSpell();
        try (Draft first = draft(pay("first", "alice", "bob", "60"));
                Draft second = draft(pay("second", "bob", "alice", "45"))) {
            assertThat(api.balance("bob")).isEqualTo("0.00");
            assertNotStored(second);
            assertThat(writer.store(first).get(0).get()).isInstanceOf(Outcome.Done.class);
            assertThat(writer.store(second).get(0).get()).isInstanceOf(Outcome.Done.class);
        }
        assertThat(api.balance("bob")).isEqualTo("15.00");
        api.assertVerified();
    }

    @Test
    void noneIsStoredAfterAnotherWriteEvenIfItChangesNothing() {
        calmSpell();
        try (Draft nothing = draft(Request.of(
                        "test",
                        new IdempotencyKey("k"),
                        new WorldTransfer(
                                WorldTransfer.Direction.DEPOSIT,
                                new AccountId("bob"),
                                Amount.of("1"),
                                new Memo(null, Metadata.NONE, Instant.now().plusSeconds(3600)))));
                Draft spending = draft(pay("all", "alice", "bob", "100"))) {
            api.move("/holds", Api.leg("alice", "bob", "50")).is(201);
            assertNotStored(nothing);
            assertNotStored(spending);
        }
    }

    @ParameterizedTest(name = "{0}, then {1}")
    @CsvSource({"1, 2", "1, 999", "999, 1", "999, 998"})
    void aKeyThatPostedOrWasRefusedIsNotUsedAgain(String first, String second) {
        Api.Answer answer = api.move("/transfers", Api.leg("alice", "bob", first), "used");
        calmSpell();
        try (Draft draft = draft(pay("used", "alice", "bob", second))) {
            assertNotStored(draft);
        }
        calmSpell();
        assertThat(api.move("/transfers", Api.leg("alice", "bob", first), "used")
                        .body())
                .isEqualTo(answer.body());
        assertThat(writer.draft(ledger, List.of(pay("new", "alice", "bob", "1"))))
                .as("a replay ends the calm")
                .isEmpty();
    }

    @Test
    void aHoldThatHasExpiredIsRecordedBeforeTheMoneyThatItFreesIsSpent() {
        Instant expiry = Instant.now().plusSeconds(3600).truncatedTo(ChronoUnit.SECONDS);
        api.move("/holds", Api.leg("alice", "bob", "90").replace("}", ",'expiresAt':'" + expiry + "'}"))
                .is(201);
        calmSpell();
        Node.CLOCK.set(expiry);
        api.transfer("alice", "bob", "100").is(201);
        assertThat(eventTypes()).endsWith("hold.expired", "transfer.posted");
    }

    @Test
    void aRecordThatIsNotInMemoryLeavesTheGroupToTheLock() {
        calmSpell();
        assertThat(writer.draft(ledger, List.of(pay("a", "alice", "bob", "1"), pay("b", "alice", "nobody", "1"))))
                .isEmpty();
        try (Draft draft = draft(pay("a", "alice", "bob", "100"))) {
            writer.store(draft);
        }
        assertThat(api.balance("bob")).isEqualTo("100.00");
    }

    /** All of the money goes to and fro, so any request that overtakes another is refused. */
    @Test
    void aLongQueueKeepsItsOrderThroughAGroupThatIsDecidedAgain() {
        api.move("/transfers", Api.leg("alice", "bob", "999"), "used").refused("insufficient_funds");
        calmSpell();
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
