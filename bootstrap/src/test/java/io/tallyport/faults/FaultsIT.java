package io.tallyport.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.tallyport.support.Adapter;
import io.tallyport.support.Api;
import io.tallyport.support.Programs;
import io.tallyport.support.Race;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;

/** The short runs. They assert what happened; how long recovery took is printed, and judged by the long run. */
@DisabledOnOs(OS.WINDOWS)
@Tag("slow")
class FaultsIT {
    @Test
    void twoNodesLoseAndDoubleNothingThroughEveryKindOfFault() throws Exception {
        try (Cluster cluster = new Cluster(List.of(Adapter.values()), false, jar -> jar)) {
            assertThat(Harness.run(cluster, 7, Fault.plan(new Random(7), Fault.values().length - 1))
                            .violations())
                    .isEmpty();
            killOneNodeAtTheDueTime(cluster);
        }
    }

    @Test
    void norDoTheyBehindPgBouncer() throws Exception {
        Programs.require("pgbouncer");
        try (Cluster cluster = new Cluster(List.of(Adapter.values()), true, jar -> jar)) {
            assertThat(Harness.run(cluster, 8, List.of(Fault.CUT_COMMIT, Fault.KILL_POSTGRES, Fault.CUT_COMMIT))
                            .violations())
                    .isEmpty();
            assertThat(Race.run(
                            8,
                            i -> cluster.nodes
                                    .get(i % 2)
                                    .api()
                                    .get(Traffic.LEDGER + "/trial-balance")
                                    .text("totals/USD")))
                    .containsOnly("0.00");
        }
    }

    @Test
    void theHarnessCatchesAnAnswerGivenBeforeTheCommit() throws Exception {
        try (Cluster cluster =
                new Cluster(List.of(Adapter.MYBATIS), false, jar -> jar.withConfiguration(AnswerBeforeCommit.class))) {
            assertThat(Harness.run(cluster, 9, Collections.nCopies(3, Fault.KILL_POSTGRES))
                            .violations())
                    .anyMatch(violation -> violation.contains("was answered"));
        }
    }

    private static void killOneNodeAtTheDueTime(Cluster cluster) {
        Api api = cluster.nodes.get(0).api().newLedger("due");
        api.open("owner", "0");
        // Each has 300 occurrences behind it, so both nodes are at work when one dies.
        String start = Instant.now().minus(Duration.ofDays(300)).toString();
        IntStream.range(0, 5)
                .forEach(i -> api.post(
                                "/schedules",
                                "{'id':'s" + i + "','every':'P1D','count':300,'startAt':'" + start + "','transfer':"
                                        + Api.leg("world:USD", "owner", "1") + "}")
                        .is(201));
        await().pollInterval(Duration.ofMillis(10))
                .until(() -> api.get("/schedules/s4/runs?limit=20")
                                .each("data", "outcome")
                                .size()
                        == 20);

        cluster.nodes.get(1).kill();

        await().atMost(Duration.ofMinutes(2))
                .until(() -> api.get("/schedules?status=completed")
                                .each("data", "id")
                                .size()
                        == 5);
        assertThat(api.balance("owner")).isEqualTo("1500.00");
        api.assertVerified();
    }
}
