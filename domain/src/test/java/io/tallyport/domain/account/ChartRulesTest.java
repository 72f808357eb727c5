package io.tallyport.domain.account;

import static org.assertj.core.api.Assertions.assertThat;

import io.tallyport.domain.ledger.MemoryLedger;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ChartRulesTest {
    private static Chart chart(String... prefixes) {
        return Chart.of(IntStream.range(0, prefixes.length)
                .mapToObj(i -> new Chart.Heading(prefixes[i], AccountType.values()[(i + 1) % 5], null, false))
                .toList());
    }

    @Test
    void theLongestPrefixGivesTheType() {
        Chart chart = chart("w", "w:fees", "world:EUR");

        assertThat(Stream.of("w:1", "w:fees:card", "world:USD", "world:EUR", "x")
                        .map(id -> chart.typeOf(id).orElse(null)))
                .containsExactly(
                        AccountType.LIABILITY, AccountType.EQUITY, AccountType.ASSET, AccountType.INCOME, null);
    }

    @Test
    void noIdOfAnotherTypeLiesBeforeTheBorder() {
        Random random = new Random(3);
        Supplier<String> id = () -> "a"
                + random.ints(random.nextInt(4), 0, 5)
                        .mapToObj(i -> "-:abz".substring(i, i + 1))
                        .collect(Collectors.joining());
        for (int round = 0; round < 200; round++) {
            Chart chart = chart(id.get(), id.get(), id.get(), id.get());
            String from = id.get();
            String border = chart.sameTypeThrough(from);

            assertThat(border).isGreaterThan(from);
            Stream.generate(id)
                    .limit(100)
                    .filter(other -> other.compareTo(from) >= 0 && other.compareTo(border) <= 0)
                    .forEach(other -> assertThat(chart.typeOf(other))
                            .as("%s %s %s", chart, from, other)
                            .isEqualTo(chart.typeOf(from)));
        }
    }

    @Test
    void aChartHasAtMostAThousandLines() {
        MemoryLedger ledger = new MemoryLedger();
        IntFunction<DefineChartLine> line =
                i -> new DefineChartLine(new ChartLine.Prefix("p" + i), AccountType.ASSET, null, null);
        IntStream.range(0, Chart.MAX_LINES)
                .forEach(i -> ledger.run(line.apply(i)).orElseThrow());

        MemoryLedger.rejects("chart must have at most 1000 lines", () -> ledger.run(line.apply(1000)));
        ledger.run(new RemoveChartLine(new ChartLine.Prefix("p0"))).orElseThrow();
        assertThat(ledger.run(line.apply(1000)).replayed()).isFalse();
    }
}
