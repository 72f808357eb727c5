package io.tallyport.books;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.tallyport.support.Node;
import io.tallyport.support.OnBothAdapters;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("slow")
class BackdatedBalanceTest extends OnBothAdapters {
    private static final Instant START = Instant.parse("2024-01-01T00:00:00Z");

    private record Posted(Instant effective, long cents) {}

    private final Random random = new Random(14);
    private final List<Posted> history = new ArrayList<>();
    private Instant now = START.plus(Duration.ofDays(400));

    @Test
    void pastBalancesAreTheSameWithoutMarksWithThemAndWithOldOnes() {
        api.open("bank", "0");
        importHistory(3, 700);
        assertBalances();
        await().until(() -> markedVersion() == history.size());
        assertBalances();

        importHistory(2, 50);
        assertBalances();
        assertThat(markedVersion())
                .as("a few more entries are added to the old marks")
                .isEqualTo(2100);

        importHistory(2, 900);
        assertBalances();
        await().until(() -> markedVersion() == history.size());
        assertBalances();
        api.assertVerified();

        node.sql()
                .update(
                        "update balance_marks set amount = amount + 1 where ledger_id = ? and account_id = 'bank' and instant > '2024-06-01'",
                        ledger.value());
        assertThat(api.get("/verification").each("problems", "account")).containsExactly("bank");
    }

    /** Some rows share a midnight, some fall between earlier imports, and some are on time. */
    private void importHistory(int files, int rows) {
        for (int file = 0; file < files; file++) {
            now = now.plus(Duration.ofDays(30));
            Node.CLOCK.set(now);
            StringBuilder csv = new StringBuilder("from,to,amount,date\n");
            for (int row = 0; row < rows; row++) {
                Instant at = random.nextInt(10) == 0 ? now : anyInstant();
                history.add(new Posted(at, 1 + random.nextInt(9999)));
                csv.append("world:USD,bank,")
                        .append(BigDecimal.valueOf(
                                history.get(history.size() - 1).cents(), 2))
                        .append(',')
                        .append(at)
                        .append('\n');
            }
            assertThat(api.importFile("transfers", csv.toString().getBytes(UTF_8))
                            .text("posted"))
                    .isEqualTo(String.valueOf(rows));
        }
    }

    private Instant anyInstant() {
        Instant at =
                START.plusSeconds(random.nextLong(Duration.between(START, now).toSeconds()));
        return random.nextBoolean() ? at : at.truncatedTo(ChronoUnit.DAYS);
    }

    private void assertBalances() {
        Stream.concat(
                        Stream.generate(this::anyInstant).limit(25),
                        Stream.of(
                                Instant.parse("1700-01-01T00:00:00Z"),
                                now.minus(Duration.ofDays(30)),
                                now.minusNanos(1000),
                                now))
                .forEach(at -> assertThat(
                                api.get("/accounts/bank/balance?at=" + at).text("balance"))
                        .as("at %s", at)
                        .isEqualTo(BigDecimal.valueOf(
                                        history.stream()
                                                .filter(posted ->
                                                        !posted.effective().isAfter(at))
                                                .mapToLong(Posted::cents)
                                                .sum(),
                                        2)
                                .toPlainString()));
    }

    private long markedVersion() {
        return node.sql()
                .queryForObject(
                        "select coalesce(max(version), 0) from balance_marks where ledger_id = ? and account_id = 'bank'",
                        Long.class,
                        ledger.value());
    }
}
