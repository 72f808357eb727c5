package io.tallyport.model;

import static org.assertj.core.api.Assertions.assertThat;

import io.tallyport.support.OnBothAdapters;
import java.util.Arrays;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The same seeds run on both adapters, so each agrees with the model and so with the other. */
@Tag("slow")
class ModelTest extends OnBothAdapters {
    /** Try others with {@code -Dtallyport.test.seeds=4,5,6}. */
    static LongStream seeds() {
        return Arrays.stream(System.getProperty("tallyport.test.seeds", "1,2").split(","))
                .mapToLong(Long::parseLong);
    }

    @ParameterizedTest(name = "seed {0}")
    @MethodSource("seeds")
    void theServiceAnswersAsTheModelDoes(long seed) {
        Sequence sequence = new Sequence(new CalmChannel(node, ledger, api), seed);
        try {
            sequence.run(750, 0);
        } catch (AssertionError | RuntimeException e) {
            throw new AssertionError("Seed " + seed + " on " + adapter + ": " + e.getMessage(), e);
        }
        assertThat(sequence.outcomes)
                .as("seed %s exercises the rules", seed)
                .hasSizeGreaterThan(12)
                .containsKeys(
                        "422 velocity_limit_exceeded",
                        "422 split_mismatch",
                        "202",
                        "422 approval_rejected",
                        "schedule edited",
                        "retried by hand",
                        "retried by rule");
        assertThat(sequence.outcomes.get("201")).as("%s", sequence.outcomes).isGreaterThan(100);
    }
}
