package io.tallyport.model;

import io.tallyport.domain.ledger.LedgerId;
import io.tallyport.support.Node;
import io.tallyport.support.Options;
import java.sql.SQLException;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;
import java.util.concurrent.ConcurrentSkipListMap;

/** What {@code .ci/simulate} runs. docs/internals/faults.md describes it. */
public final class Simulation {
    private static final int STEPS = 50;
    private static final int BURST = 11;

    final Map<Saboteur.Kind, Integer> faults = new ConcurrentSkipListMap<>();
    private final Map<String, Integer> outcomes = new TreeMap<>();
    private final Writers writers;

    Simulation(Writers writers) {
        this.writers = writers;
    }

    public static void main(String[] args) throws SQLException {
        Options options = Options.parse(args, Map.of("faults", "10000", "seed", "1"));
        int status = 0;
        try (Writers writers = new Writers()) {
            Simulation simulation = new Simulation(writers);
            for (long seed = options.number("seed"); simulation.faultCount() < options.number("faults"); seed++) {
                simulation.run(seed, STEPS);
                System.out.println(
                        "Seed " + seed + " agrees with the model; " + simulation.faultCount() + " faults so far");
            }
            System.out.println("Faults: " + simulation.faults + "\nAnswers: " + simulation.outcomes);

        } catch (AssertionError disagreement) {
            disagreement.printStackTrace();
            status = 1;
        }
        System.exit(status);
    }

    /** One seed, in a ledger of its own. */
    void run(long seed, int steps) {
        LedgerId ledger = new LedgerId("s" + UUID.randomUUID().toString().substring(0, 13));
        try {
            Sequence sequence =
                    new Sequence(new StormyChannel(writers, ledger, new Saboteur(~seed, faults), seed), seed);
            sequence.run(steps, BURST);
            sequence.outcomes.forEach((outcome, count) -> outcomes.merge(outcome, count, Integer::sum));
            new RetryRace(writers, new Saboteur(seed, faults), seed).run(outcomes);
        } catch (AssertionError | RuntimeException e) {
            throw new AssertionError(
                    "Seed " + seed + " fails. Run it with: .ci/simulate --faults=1 --seed=" + seed + "\n"
                            + e.getMessage(),
                    e);
        } finally {
            Node.CLOCK.set(null);
        }
    }

    int faultCount() {
        return faults.values().stream().mapToInt(Integer::intValue).sum();
    }
}
