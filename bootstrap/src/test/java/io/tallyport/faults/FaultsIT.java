package io.tallyport.faults;

import static org.assertj.core.api.Assertions.assertThat;

import io.tallyport.support.Adapter;
import io.tallyport.support.Programs;
import io.tallyport.support.Race;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;

/** The short runs. They assert what happened; how long recovery took is printed, and judged by the long run. */
@DisabledOnOs(OS.WINDOWS)
class FaultsIT {
    @Test
    void twoNodesLoseAndDoubleNothingThroughEveryKindOfFault() throws Exception {
        try (Cluster cluster = new Cluster(List.of(Adapter.values()), false, jar -> jar)) {
            assertThat(Harness.run(cluster, 7, Fault.plan(new Random(7), Fault.values().length))
                            .violations())
                    .isEmpty();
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
}
