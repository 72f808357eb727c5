package io.tallyport.e2e;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tallyport.application.transfer.TransferHistory;
import io.tallyport.application.write.GroupWriter;
import io.tallyport.application.write.Reply;
import io.tallyport.domain.ledger.IdempotencyKey;
import io.tallyport.domain.ledger.Outcome;
import io.tallyport.domain.ledger.Request;
import io.tallyport.domain.money.Money;
import io.tallyport.domain.transfer.Memo;
import io.tallyport.domain.transfer.Reverse;
import io.tallyport.domain.transfer.Transfer;
import io.tallyport.support.Api;
import io.tallyport.support.OnBothAdapters;
import io.tallyport.support.Race;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/** Groups and pages that are cut by their size give the same answers as whole ones. */
@Tag("slow")
class LargeRecordsTest extends OnBothAdapters {
    private static final String LEGS = Stream.generate(() -> Api.leg("a", "b", "1"))
            .limit(1000)
            .collect(Collectors.joining(",", "{'legs':[", "]}"));

    @BeforeEach
    void openAccounts() {
        api.open("a", "1000000");
        api.open("b", "0");
    }

    @Test
    void aGroupOfSeveralPartsIsDecidedInOrderAndFindsItsOwnKeys() {
        List<Long> originals = Stream.generate(() -> api.move("/transfers", LEGS)
                        .is(201)
                        .json()
                        .get("sequence")
                        .asLong())
                .limit(12)
                .toList();
        List<Request<Transfer>> group = new ArrayList<>();
        for (String round : List.of("first", "first", "second")) {
            originals.forEach(sequence -> group.add(Request.of(
                    "test", new IdempotencyKey(round + sequence), new Reverse(sequence, null, Map.of(), Memo.NONE))));
        }

        List<Reply<?>> replies = node.bean(GroupWriter.class).write(ledger, List.copyOf(group));

        assertThat(replies.subList(0, 12))
                .allSatisfy(reply -> assertThat(reply.get().replayed()).isFalse());
        IntStream.range(0, 12)
                .forEach(i -> assertThat(replies.get(12 + i).get())
                        .isEqualTo(new Outcome.Done<>(replies.get(i).get().orElseThrow(), true)));
        assertThat(replies.subList(24, 36))
                .allSatisfy(
                        reply -> assertThatThrownBy(reply.get()::orElseThrow).hasMessageContaining("already reversed"));
        assertThat(api.balance("b")).isEqualTo("0.00");
        assertThat(api.get("/events?limit=1000").each("data", "type")).hasSizeLessThan(39);
        assertThat(api.all("/events?limit=1000"))
                .map(event -> event.get("sequence").asInt())
                .isEqualTo(IntStream.rangeClosed(1, 39).boxed().toList());
        assertThat(api.all("/attempts?limit=1000"))
                .map(attempt -> attempt.get("sequence").asInt())
                .hasSize(37)
                .doesNotHaveDuplicates()
                .isSortedAccordingTo(Comparator.reverseOrder());
        api.assertVerified();
    }

    @Test
    void whatRemainsOfEachLegIsTheSameFromTheWritersMemoryAndFromStorage() {
        String id = api.move("/transfers", LEGS).id();
        String parts = "{'legs':[{'index':0,'amount':'0.40'},{'index':999,'amount':'0.25'}]}";
        List<String> reversals = Stream.generate(
                        () -> api.move("/transfers/" + id + "/reversals", parts).id())
                .limit(2)
                .toList();

        assertThat(api.move("/transfers/" + id + "/reversals", parts)
                        .refused("exceeds_original")
                        .text("remaining"))
                .isEqualTo("0.20");
        assertThat(node.bean(TransferHistory.class).remaining(ledger, id).remaining())
                .map(Money::toString)
                .startsWith("0.20", "1.00")
                .endsWith("1.00", "0.50");
        assertThat(api.get("/transfers/" + id).json().get("reversals"))
                .map(JsonNode::asString)
                .isEqualTo(reversals);
    }

    @Test
    void denseAccountsAndHoldsArePagedWithoutGapOrRepeat() {
        String metadata = "'metadata':{'k':'" + "x".repeat(8000) + "'}";
        Race.run(
                8,
                thread -> IntStream.range(0, 110)
                        .mapToObj(i -> {
                            api.post("/accounts", "{'id':'d" + thread + "-" + i + "','asset':'USD'," + metadata + "}")
                                    .is(201);
                            return api.move("/holds", "{'from':'a','to':'b','amount':'1'," + metadata + "}")
                                    .is(201)
                                    .status();
                        })
                        .toList());

        for (String list : List.of("/accounts?prefix=d&limit=1000", "/holds?limit=1000")) {
            assertThat(api.get(list).each("data", "id")).as(list).hasSizeLessThan(880);
            assertThat(api.all(list))
                    .map(row -> row.get("id").asString())
                    .hasSize(880)
                    .doesNotHaveDuplicates();
        }
    }
}
