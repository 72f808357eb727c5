package io.tallyport.e2e;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.tallyport.support.Api;
import io.tallyport.support.Node;
import io.tallyport.support.OnBothAdapters;
import io.tallyport.support.Race;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("slow")
class BooksTest extends OnBothAdapters {
    private static Instant day(int day) {
        return Instant.parse("2025-03-01T00:00:00Z").plus(Duration.ofDays(day - 1));
    }

    private Api.Answer backdate(String amount, Instant to) {
        return api.move(
                "/transfers", "{'from':'users:a','to':'users:b','amount':'" + amount + "','effectiveAt':'" + to + "'}");
    }

    /** 100 comes in on the 1st and 10 goes out on the 10th. On the 20th we learn of 5 that went out on the 5th. */
    @BeforeEach
    void writeHistory() {
        Node.CLOCK.set(day(1));
        api.open("users:a", "100");
        api.open("users:b", "0");
        Node.CLOCK.set(day(10));
        api.transfer("users:a", "users:b", "10").is(201);
        Node.CLOCK.set(day(20));
        backdate("5", day(5)).is(201);
    }

    @Test
    void aPastBalanceGoesByEffectiveOrRecordedTimeAndIncludesItsInstant() {
        List<Instant> instants = List.of(day(1).minusNanos(1), day(5).minusNanos(1), day(5), day(10), day(20));
        assertThat(instants)
                .map(at -> api.get("/accounts/users:a/balance?at=" + at).text("balance"))
                .containsExactly("0.00", "100.00", "95.00", "85.00", "85.00");
        assertThat(instants)
                .map(at -> api.get("/accounts/users:a/balance?by=recorded&at=" + at)
                        .text("balance"))
                .containsExactly("0.00", "100.00", "100.00", "90.00", "85.00");
    }

    @Test
    void aStatementIncludesItsStartAndExcludesItsEnd() {
        String path = "/accounts/users:a/statement?from=" + day(5) + "&to=";
        Api.Answer statement = api.get(path + day(20)).is(200);
        assertThat(List.of(statement.text("opening"), statement.text("closing")))
                .containsExactly("100.00", "85.00");
        assertThat(statement.each("entries", "balanceAfter")).containsExactly("95.00", "85.00");
        assertThat(api.get(path + day(10)).each("entries", "amount")).containsExactly("-5.00");
        assertThat(api.get(path + day(20) + "&by=recorded").each("entries", "amount"))
                .containsExactly("-10.00");
        assertThat(api.get(path + day(10), "Accept", "text/csv")
                        .body()
                        .lines()
                        .map(line -> line.replaceAll(".*,(.*,.*,.*,.*)", "$1")))
                .containsExactly(
                        "description,amount,balance,asset",
                        "Opening balance,,100.00,USD",
                        ",-5.00,95.00,USD",
                        "Closing balance,,95.00,USD");
        api.get("/accounts/nobody/statement", "Accept", "text/csv").is(404, "not_found");
        api.get(path + day(4)).invalid("to");
    }

    @Test
    void theTrialBalanceSumsToZeroAndRollsUp() {
        Api.Answer all = api.get("/trial-balance?at=" + day(5)).is(200);
        assertThat(all.each("accounts", "balance")).containsExactly("95.00", "5.00", "-100.00");
        assertThat(all.text("totals/USD")).isEqualTo("0.00");
        assertThat(api.get("/trial-balance?prefix=users:").text("totals/USD")).isEqualTo("100.00");
        Api.Answer rolled = api.get("/trial-balance?depth=1");
        assertThat(rolled.each("accounts", "account")).containsExactly("users:", "world:");
        assertThat(rolled.each("accounts", "balance")).containsExactly("100.00", "-100.00");
    }

    @Test
    void aClosedPeriodTakesNothingMore() {
        String closing =
                api.post("/period-closings", "{'through':'" + day(7) + "'}").id();
        assertThat(api.get("/period-closings/" + closing + "/balances").each("data", "balance"))
                .containsExactly("95.00", "5.00", "-100.00");
        backdate("1", day(7)).refused("period_closed");
        backdate("1", day(7).plusNanos(1000)).is(201);
        api.post("/period-closings", "{'through':'" + day(6) + "'}").refused("period_closed");
        api.post("/period-closings", "{'through':'" + day(21) + "'}").invalid("through");
        api.post("/period-closings", "{'through':'" + day(20) + "'}").is(201);
        assertThat(Instant.parse(api.transfer("users:a", "users:b", "1").text("effectiveAt")))
                .isAfter(day(20));
        assertThat(api.get("/period-closings").each("data", "totals/USD")).containsExactly("0.00", "0.00");
        api.assertVerified();
    }

    @Test
    void aClosingAndARacingBackdatedTransferNeverBothWin() {
        for (int round = 11; round < 16; round++) {
            Instant through = day(round);
            List<Api.Answer> answers = Race.run(
                    12,
                    i -> i == 0
                            ? api.post("/period-closings", "{'through':'" + through + "'}")
                            : backdate("0.01", through));
            assertThat(answers).map(Api.Answer::outcome).isSubsetOf("201", "422 period_closed");
            assertThat(api.get("/period-closings/" + answers.get(0).id() + "/balances")
                            .each("data", "balance"))
                    .isEqualTo(api.get("/trial-balance?at=" + through).each("accounts", "balance"));
        }
    }

    @Test
    void reportsOfManyPagesAreConsistentUnderHeavyWrites() {
        Node.CLOCK.set(null);
        api.importFile(
                "accounts",
                ("id,asset\n"
                                + IntStream.range(0, 1500)
                                        .mapToObj(i -> "v" + i + ",USD\n")
                                        .collect(Collectors.joining()))
                        .getBytes(UTF_8));
        api.importFile(
                "transfers",
                ("from,to,amount,date\n" + "world:USD,users:a,1,\nworld:USD,users:a,1,2025-03-02\n".repeat(1100))
                        .getBytes(UTF_8));
        AtomicBoolean reading = new AtomicBoolean(true);
        Race.run(5, i -> {
            while (i > 0 && reading.get()) {
                api.move(
                                "/transfers",
                                "{'from':'world:USD','to':'users:a','amount':'1'"
                                        + (i % 2 == 0 ? "}" : ",'effectiveAt':'" + day(3) + "'}"))
                        .is(201);
            }
            try {
                for (int round = 0; i == 0 && round < 5; round++) {
                    Api.Answer statement = api.get("/accounts/users:a/statement?from=" + day(2))
                            .is(200);
                    assertThat(statement.each("entries", "amount").stream()
                                    .map(BigDecimal::new)
                                    .reduce(new BigDecimal(statement.text("opening")), BigDecimal::add))
                            .isEqualTo(statement.text("closing"));
                    assertThat(statement.each("entries", "effectiveAt"))
                            .hasSizeGreaterThan(2200)
                            .map(Instant::parse)
                            .isSorted();
                    assertThat(api.get("/trial-balance" + (round % 2 == 0 ? "" : "?at=" + day(4)))
                                    .text("totals/USD"))
                            .isEqualTo("0.00");
                }
            } finally {
                reading.set(false);
            }
            return i;
        });
    }

    @Test
    void aReversalCannotTakeEffectBeforeItsOriginal() {
        String reversals = "/transfers/" + backdate("1", day(10)).id() + "/reversals";

        assertThat(api.move(reversals, "{'effectiveAt':'" + day(10).minusNanos(1000) + "'}")
                        .refused("before_original")
                        .text("originalEffectiveAt"))
                .isEqualTo(day(10).toString());
        api.move(reversals, "{'effectiveAt':'" + day(10) + "'}").is(201);
    }

    @Test
    void entriesCarryTheirTransfersDescriptions() {
        api.move("/transfers", "{'from':'users:a','to':'users:b','amount':'1','description':'Rent'}")
                .is(201);

        assertThat(api.get("/accounts/users:b/entries").each("data", "description"))
                .containsExactly("Rent", "", "");
    }
}
