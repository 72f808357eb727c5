package io.tallyport.books;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.tallyport.support.Api;
import io.tallyport.support.OnBothAdapters;
import io.tallyport.support.Programs;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

@Tag("slow")
class FinancialStatementsTest extends OnBothAdapters {
    private static final List<String> TYPES = List.of("asset", "liability", "equity", "income", "expense");

    private void post(String from, String to, String amount, String day) {
        api.move("/transfers", Api.leg(from, to, amount).replace("}", ",'effectiveAt':'" + day + "T00:00:00Z'}"))
                .is(201);
    }

    private void aMonth() {
        for (String line :
                List.of("bank asset", "wallets: liability", "owner equity", "fees: income", "costs: expense")) {
            api.post(
                            "/chart",
                            "{'prefix':'" + line.replace(" ", "','name':'=" + line + "','type':'")
                                    + "','openOnUse':{'asset':'USD','unlimitedOverdraft':true}}")
                    .is(201);
        }
        api.open("stray", "0");
        post("bank", "owner", "50", "2025-12-31");
        post("bank", "wallets:a", "100", "2026-01-01");
        post("wallets:a", "wallets:b", "30", "2026-01-02");
        post("wallets:a", "fees:card", "3", "2026-01-03");
        post("costs:bank", "bank", "1", "2026-01-31");
        post("world:USD", "stray", "7", "2026-01-31");
        post("wallets:b", "fees:card", "9", "2026-02-01");
    }

    private static List<String> lines(Api.Answer report, String figure) {
        return report.is(200)
                .json()
                .get("lines")
                .valueStream()
                .map(line -> Stream.of("type", "account", figure)
                        .map(field -> line.get(field).asString())
                        .collect(Collectors.joining(" ")))
                .toList();
    }

    @Test
    void eachTypeHasItsNormalSignAndNothingIsDropped() {
        aMonth();

        Api.Answer sheet = api.get("/balance-sheet?at=2026-01-31T23:59:59Z&depth=1");
        assertThat(lines(sheet, "balance"))
                .containsExactly(
                        "asset bank 149.00",
                        "asset world: 7.00",
                        "liability wallets: 97.00",
                        "equity owner 50.00",
                        "unclassified stray 7.00");
        assertThat(sheet.json().get("totals").toString().replace('"', '\''))
                .isEqualTo(
                        "{'USD':{'assets':'156.00','liabilities':'97.00','equity':'50.00','earnings':'2.00','unclassified':'7.00'}}");

        Api.Answer january = api.get("/income-statement?from=2026-01-01T00:00:00Z&to=2026-02-01T00:00:00Z");
        assertThat(lines(january, "amount"))
                .containsExactly("income fees:card 3.00", "expense costs:bank 1.00", "unclassified stray 7.00");
        assertThat(january.text("totals/USD/net")).isEqualTo("2.00");
        assertThat(api.get("/income-statement?from=2026-02-01T00:00:00Z").text("totals/USD/net"))
                .isEqualTo("9.00");
        assertThat(api.get("/balance-sheet?at=2026-03-01T00:00:00Z&by=recorded").text("totals/USD/assets"))
                .isEqualTo("0.00");
    }

    @Test
    void bothComeAsCsv() {
        aMonth();

        assertThat(api.get("/balance-sheet?depth=1", "Accept", "text/csv").body())
                .contains("liability,wallets:,'=wallets: liability,88.00,USD\r\n", "total,,Earnings,11.00,USD\r\n");
        assertThat(api.get("/income-statement?format=csv").body())
                .startsWith("\uFEFFtype,account,name,amount,asset\r\nincome,fees:card,,12.00,USD\r\n")
                .contains("total,,Net,11.00,USD");
    }

    @Test
    void anEmptyLedgerHasEmptyStatementsAndABadParameterIsNamed() {
        assertThat(api.get("/balance-sheet").body()).isEqualTo("{\"lines\":[],\"totals\":{}}");
        api.get("/balance-sheet?depth=0").invalid("depth");
        api.get("/balance-sheet?depth=0&format=csv").invalid("depth");
        api.get("/income-statement?format=xlsx").invalid("format");
        api.get("/income-statement?from=2026-02-01T00:00:00Z&to=2026-01-01T00:00:00Z")
                .invalid("to");
        api.get("/export?signs=accounting").invalid("signs");
    }

    @ParameterizedTest(name = "seed {0}")
    @ValueSource(longs = {1, 2})
    void aRandomLedgerBalancesAndHledgerAgrees(long seed, @TempDir Path folder) throws IOException {
        Random random = new Random(seed);
        List<String> parts = List.of("a", "ab", "assets", "expenses", "income", "z");
        Supplier<String> part = () -> parts.get(random.nextInt(parts.size()));
        List<String> ids = IntStream.range(0, 900)
                .mapToObj(i -> i < 6 ? parts.get(i) : part.get() + ":" + part.get() + ":" + i)
                .toList();
        for (int i = 0; i < 14; i++) {
            api.post(
                    "/chart",
                    "{'prefix':'" + part.get() + (i < 3 ? "" : ":" + part.get()) + "','type':'" + TYPES.get(i % 5)
                            + "'}");
        }
        IntFunction<String> asset = i -> i % 3 == 0 ? "JPY" : "USD";
        api.importFile(
                "accounts",
                IntStream.range(0, 900)
                        .mapToObj(i -> ids.get(i) + "," + asset.apply(i) + ",true\n")
                        .collect(Collectors.joining("", "id,asset,unlimitedOverdraft\n", ""))
                        .getBytes(UTF_8));
        api.importFile(
                "transfers",
                random.ints(1500, 0, 900)
                        .mapToObj(i -> (i % 7 == 0
                                        ? "world:" + asset.apply(i)
                                        : ids.get((i + 3 * random.nextInt(1, 299)) % 900))
                                + "," + ids.get(i) + "," + random.nextInt(1, 5000) + ","
                                + LocalDate.of(2025, 1, 1).plusDays(random.nextInt(90)) + "\n")
                        .collect(Collectors.joining("", "from,to,amount,date\n", ""))
                        .getBytes(UTF_8));

        Api.Answer sheet = api.get("/balance-sheet?at=2025-02-28T23:59:59Z");
        assertThat(sheet.json().get("totals"))
                .hasSize(2)
                .allSatisfy(sums -> assertThat(figure(sums, "assets"))
                        .isNotZero()
                        .isEqualTo(Stream.of("liabilities", "equity", "earnings", "unclassified")
                                .map(name -> figure(sums, name))
                                .reduce(BigDecimal::add)
                                .orElseThrow()));
        assertThat(sheet.each("lines", "type")).contains("unclassified");
        assertThat(api.get("/balance-sheet?at=2025-02-28T23:59:59Z&depth=2")
                        .json()
                        .get("totals"))
                .isEqualTo(sheet.json().get("totals"));

        Path journal = Files.writeString(
                folder.resolve("j.journal"),
                api.get("/export?format=hledger&signs=accounting").is(200).body());
        assertThat(hledger(journal, "balancesheetequity", "-e", "2025-03-01"))
                .containsExactlyInAnyOrderElementsOf(classified(sheet, "balance", "asset|liability|equity"));
        assertThat(hledger(journal, "balancesheet", "-e", "2025-03-01"))
                .containsExactlyInAnyOrderElementsOf(classified(sheet, "balance", "asset|liability"));
        assertThat(hledger(journal, "incomestatement", "-b", "2025-02-01", "-e", "2025-03-01"))
                .containsExactlyInAnyOrderElementsOf(classified(
                        api.get("/income-statement?from=2025-02-01T00:00:00Z&to=2025-03-01T00:00:00Z"),
                        "amount",
                        "income|expense"));
    }

    private static BigDecimal figure(JsonNode parent, String name) {
        return new BigDecimal(parent.get(name).asString());
    }

    private static List<String> classified(Api.Answer report, String figure, String types) {
        List<String> lines = report.json()
                .get("lines")
                .valueStream()
                .filter(line -> line.get("type").asString().matches(types)
                        && figure(line, figure).signum() != 0)
                .map(line -> line.get("account").asString() + ","
                        + line.get(figure).asString() + " " + line.get("asset").asString())
                .toList();
        assertThat(lines).isNotEmpty();
        return lines;
    }

    private static List<String> hledger(Path journal, String... report) {
        String[] command = Stream.concat(
                        Stream.of(Programs.require("hledger"), "-f", journal.toString(), "--strict"),
                        Stream.concat(Stream.of(report), Stream.of("--flat", "--no-total", "-O", "csv")))
                .toArray(String[]::new);
        return Programs.run(Map.of("LC_ALL", "C.UTF-8"), command)
                .replace("\"", "")
                .lines()
                .filter(line -> line.matches(".*,-?[0-9.]+ (USD|JPY)"))
                .toList();
    }
}
