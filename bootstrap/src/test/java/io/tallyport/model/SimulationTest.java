package io.tallyport.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.sql.SQLException;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The short run. */
class SimulationTest {
    private static Writers writers;

    @BeforeAll
    static void start() throws SQLException {
        writers = new Writers();
    }

    @AfterAll
    static void stop() {
        writers.close();
    }

    @Test
    void twoWritersAnswerAsTheModelDoesThroughEveryKindOfFault() {
        long drafts = writers.decidedAhead.get();
        Simulation simulation = new Simulation(writers);
        simulation.run(1, 10);
        simulation.run(2, 10);
        assertThat(simulation.faults).containsOnlyKeys(Saboteur.Kind.values());
        assertThat(writers.decidedAhead.get() - drafts)
                .as("groups that were decided ahead")
                .isGreaterThan(10);
    }

    @ParameterizedTest
    @EnumSource(PlantedBug.class)
    void itCatchesAPlantedBugAndNamesItsSeed(PlantedBug bug) {
        Simulation simulation = new Simulation(writers);
        assertThatThrownBy(() -> bug.during(
                        writers, () -> LongStream.rangeClosed(1, 5).forEach(seed -> simulation.run(seed, 50))))
                .isInstanceOf(AssertionError.class)
                .hasMessageContaining("--seed=")
                .hasCauseInstanceOf(AssertionError.class)
                .satisfies(caught -> System.out.println(bug + ", after " + simulation.faultCount() + " faults: "
                        + caught.getMessage().lines().limit(3).toList()));
    }
}
