package io.tallyport.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import io.tallyport.application.report.ClosingStore;
import io.tallyport.support.Api;
import io.tallyport.support.OnBothAdapters;
import io.tallyport.support.Race;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import org.aopalliance.intercept.MethodInterceptor;
import org.junit.jupiter.api.Test;
import org.springframework.aop.framework.Advised;

/** A closing is stalled after it has read the balances, and the ledger goes on meanwhile. */
class ClosingTest extends OnBothAdapters {
    private static final String THROUGH = "2025-01-31T00:00:00Z";

    private Api.Answer backdate(String from, String to, String amount) {
        return api.move("/transfers", Api.leg(from, to, amount).replace("}", ",'effectiveAt':'2025-01-15T00:00:00Z'}"));
    }

    /** The closing stands still before it first stores balances, for however long the others take. */
    private Api.Answer closeWith(Runnable others) {
        AtomicBoolean stalled = new AtomicBoolean();
        MethodInterceptor stall = call -> {
            if (call.getMethod().getName().equals("revise") && !stalled.getAndSet(true)) {
                node.joinedSql().execute("set local idle_in_transaction_session_timeout = 0");
                others.run();
            }
            return call.proceed();
        };
        Advised store = (Advised) node.bean(ClosingStore.class);
        store.addAdvice(stall);
        try {
            return api.post("/period-closings", "{'through':'" + THROUGH + "'}");
        } finally {
            store.removeAdvice(stall);
        }
    }

    @Test
    void writesGoOnDuringAClosingAndThoseThatAreBackdatedAreInIt() {
        api.open("alice", "100");
        api.open("bob", "0");
        backdate("alice", "bob", "10").is(201);
        Runnable meanwhile = () -> {
            backdate("alice", "bob", "5").is(201);
            api.transfer("alice", "bob", "1").is(201);
            api.post("/accounts", "{'id':'euros','asset':'EUR'}").is(201);
            backdate("world:EUR", "euros", "7").is(201);
            api.post("/items", "{'sku':'pen','name':'Pen','price':'1','seller':'bob'}")
                    .is(201);
        };

        Api.Answer closed = closeWith(meanwhile).is(201);
        assertThat(api.all("/period-closings/" + closed.id() + "/balances?limit=2"))
                .map(line -> line.get("account").asString() + " "
                        + line.get("balance").asString())
                .containsExactly(
                        "alice -15.00",
                        "bob 15.00",
                        "euros 7.00",
                        "world:EUR -7.00",
                        "world:USD 0.00",
                        "world:item:pen 0",
                        "world:sold:pen 0",
                        "world:stock:pen 0");
        assertThat(closed.body()).contains("\"accounts\":8", "{\"EUR\":\"0.00\",\"USD\":\"0.00\",\"item:pen\":\"0\"}");
        backdate("alice", "bob", "1").refused("period_closed");
        api.assertVerified();
    }

    @Test
    void ofManyClosingsOfOnePeriodAtOnceOneWins() {
        api.open("alice", "100");

        assertThat(Race.outcomes(4, i -> api.post("/period-closings", "{'through':'" + THROUGH + "'}")))
                .isEqualTo(Map.of("201", 1L, "422 period_closed", 3L));
        api.assertVerified();
    }
}
