package io.tallyport.application.paging;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RowsTest {
    private final List<Integer> asked = new ArrayList<>();

    private Rows<Integer> numbers(int last, long footprint) {
        return new Rows<>(
                (previous, count) -> {
                    asked.add(count);
                    return IntStream.rangeClosed(previous.orElse(0) + 1, last)
                            .limit(count)
                            .boxed()
                            .toList();
                },
                100,
                row -> footprint);
    }

    @Test
    void smallRowsFillThePageInStepsThatWouldFitIfAllWereLarge() {
        Page<Integer> page = numbers(99, 1).page(25, 1000, row -> row);

        assertThat(page)
                .isEqualTo(new Page<>(IntStream.rangeClosed(1, 25).boxed().toList(), PageRequest.encode(25)));
        assertThat(asked).containsExactly(10, 9, 7);
        assertThat(numbers(25, 1).page(25, 1000, row -> row).next()).isNull();
    }

    @Test
    void largeRowsEndThePageEarlyButNeverBeforeTheFirst() {
        assertThat(numbers(99, 100).page(25, 1000, row -> row).next()).isEqualTo(PageRequest.encode(10));
        assertThat(numbers(99, 100).page(25, 10, row -> row)).isEqualTo(new Page<>(List.of(1), PageRequest.encode(1)));
    }
}
