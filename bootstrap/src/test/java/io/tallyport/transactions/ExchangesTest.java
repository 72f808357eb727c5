package io.tallyport.transactions;

import static org.assertj.core.api.Assertions.assertThat;

import io.tallyport.application.facade.Ledger;
import io.tallyport.bootstrap.database.Login;
import io.tallyport.support.Adapter;
import io.tallyport.support.Api;
import io.tallyport.support.Node;
import io.tallyport.support.Postgres;
import java.io.IOException;
import java.net.URI;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.UUID;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.AfterParameterizedClassInvocation;
import org.junit.jupiter.params.BeforeParameterizedClassInvocation;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;
import org.springframework.context.SmartLifecycle;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.support.TransactionTemplate;

/** Counts round trips on the wire. Each call is made often enough for the driver to prepare it on the server. */
@ParameterizedClass(name = "{0}")
@EnumSource(Adapter.class)
@Tag("slow")
class ExchangesTest {
    private static CountingRelay relay;
    private static Node node;
    private static Api api;

    @Parameter
    private Adapter adapter;

    @BeforeParameterizedClassInvocation
    static void start(Adapter adapter) throws IOException {
        Login direct = Postgres.fresh();
        int port = URI.create(direct.url().substring("jdbc:".length())).getPort();
        relay = new CountingRelay(port);
        node = Node.start(
                adapter,
                new Login(
                        direct.url().replace(":" + port, ":" + relay.port()) + "?sslmode=disable&gssEncMode=disable",
                        direct.user(),
                        direct.password()));
        node.context().getBeansOfType(SmartLifecycle.class).values().stream()
                .filter(bean -> bean.getClass().getSimpleName().equals("BackgroundJobs"))
                .forEach(SmartLifecycle::stop);
        api = node.api().under("/v1/ledgers/main");
        api.open("alice", "100000");
        api.open("bob", "0");
    }

    @AfterParameterizedClassInvocation
    static void stop() throws IOException {
        node.close();
        relay.close();
    }

    /** The pool tests a connection that has been idle, so the usual count is the one that counts. */
    private static int exchanges(Runnable call) {
        int errors = relay.errors.get();
        int[] counts = IntStream.range(0, 21)
                .map(i -> {
                    int before = relay.exchanges.get();
                    call.run();
                    return relay.exchanges.get() - before;
                })
                .sorted()
                .toArray();
        assertThat(relay.errors).hasValue(errors);
        return counts[counts.length / 2];
    }

    private void assertThree(Runnable write) {
        int count = exchanges(write);
        assertThat(count).isBetween(3, adapter == Adapter.MYBATIS ? 3 : 12);
    }

    private static String hold() {
        return api.move("/holds", Api.leg("alice", "bob", "1").replace("}", ",'expiresAt':'2100-01-01T00:00:00Z'}"))
                .id();
    }

    @Test
    void aGroupOfTransfersHoldsOrCapturesTakesThree() {
        Deque<String> holds = new ArrayDeque<>();
        assertThree(() -> holds.add(hold()));
        assertThree(() -> api.transfer("alice", "bob", "1").is(201));
        assertThree(() -> api.transfer("bob", "alice", "99999").refused("insufficient_funds"));
        assertThree(
                () -> api.move("/holds/" + holds.remove() + "/captures", "{}").is(201));
    }

    @Test
    void soItDoesForAccountsThatTheNodeDoesNotRemember() {
        String large =
                "{'id':'large','asset':'USD','metadata':{'a':'%1$s','b':'%1$s','c':'%1$s'}}".formatted("x".repeat(400));
        api.post("/accounts", large).is(201);
        assertThree(() -> api.transfer("alice", "large", "1").is(201));
    }

    @Test
    void soDoesAHostsTransactionWithItsCommit() {
        TransactionTemplate host = new TransactionTemplate(node.bean(PlatformTransactionManager.class));
        Ledger ledger = node.bean(Ledger.class);
        assertThree(() -> host.executeWithoutResult(
                status -> ledger.transfer(UUID.randomUUID().toString(), "alice", "bob", "1")));
        assertThree(() -> host.executeWithoutResult(status -> IntStream.range(0, 3)
                .forEach(i -> ledger.atCommit().transfer(UUID.randomUUID().toString(), "alice", "bob", "1"))));
    }

    @Test
    void aReplayAndAReusedKeyAreNoErrorsOfTheDatabase() {
        int errors = relay.errors.get();
        for (int i = 0; i < 40; i++) {
            api.move("/transfers", Api.leg("alice", "bob", "1"), "k" + i % 20).is(201);
        }
        api.move("/transfers", Api.leg("alice", "bob", "2"), "k0").refused("idempotency_key_reused");
        assertThat(relay.errors).hasValue(errors);
    }

    @Test
    void aReadTakesOne() {
        String hold = hold();
        String transfer = api.transfer("alice", "bob", "2").id();
        api.move("/transfers/" + transfer + "/reversals", "{'amount':'1'}").is(201);
        api.patch("/transfers/" + transfer, "{'labels':{'a':'b'}}").is(200);

        for (String path : List.of(
                "/accounts/alice",
                "/accounts/alice/balance",
                "/accounts?id=alice&id=bob",
                "/holds/" + hold,
                "/transfers/" + transfer)) {
            assertThat(exchanges(() -> api.get(path).is(200))).as(path).isEqualTo(1);
        }
    }
}
