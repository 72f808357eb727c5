package io.tallyport.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tallyport.application.search.Lookups;
import io.tallyport.domain.input.Rejection;
import io.tallyport.support.Adapter;
import io.tallyport.support.Node;
import java.sql.SQLException;
import org.aopalliance.intercept.MethodInterceptor;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.springframework.aop.framework.Advised;

/** The short run. */
@Tag("slow")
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

        Simulation simulation = new Simulation(writers);
        simulation.run(1, 10);
        simulation.run(2, 10);
        assertThat(simulation.faults).containsOnlyKeys(Saboteur.Kind.values());
    }

    @ParameterizedTest
    @EnumSource(PlantedBug.class)
    void theRealWriterComesThroughASituationAndItsPlantedBugIsCaught(PlantedBug bug) {
        for (Adapter adapter : Adapter.values()) {
            bug.situation.accept(new Situation(writers, adapter));
            Situation again = new Situation(writers, adapter);

            assertThatThrownBy(() -> bug.during(writers, () -> bug.situation.accept(again)), "%s on %s", bug, adapter)
                    .isInstanceOf(AssertionError.class)
                    .satisfies(caught -> System.out.println(bug + ": "
                            + caught.getMessage().strip().lines().limit(3).toList()));
        }
    }

    @Test
    void aFailureNamesItsSeed() {
        Advised accounts = (Advised) writers.nodes.get(0).bean(Lookups.class);
        accounts.addAdvice(0, (MethodInterceptor) call -> {
            throw Rejection.invalid("id", "is planted");
        });
        try {
            assertThatThrownBy(() -> new Simulation(writers).run(4, 1)).hasMessageContaining("--seed=4");
        } finally {
            accounts.removeAdvisor(0);
        }
    }

    @AfterEach
    void restartClock() {
        Node.CLOCK.set(null);
    }
}
