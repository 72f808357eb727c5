package io.tallyport.benchmark;

import static org.assertj.core.api.Assertions.assertThat;

import io.tallyport.support.Adapter;
import io.tallyport.support.Api;
import io.tallyport.support.ConsoleVisitor;
import io.tallyport.support.Postgres;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** How each page and each kind of search grow from 100,000 transfers among 10,000 accounts to ten times both. */
final class ConsoleScale {
    private static final int SMALL = 100_000;
    private static final int DAYS = 50;
    private static final int REQUESTS = 15;

    /** The request for a transfer's number, and what its page must show. */
    private record Look(String name, IntFunction<String> path, String shows) {}

    private ConsoleScale() {}

    static void run(Bench bench, Adapter adapter) {
        try (Bench.Service small = bench.start("small", adapter);
                Bench.Service large = bench.start("large", adapter)) {
            List<Look> smallLooks = fill(small, SMALL);
            List<Look> largeLooks = fill(large, 10 * SMALL);
            BooksScale.compare(adapter, measure(small, smallLooks, SMALL), measure(large, largeLooks, 10 * SMALL));
        }
    }

    /** Every transfer has a description, a key and metadata, and all fall within the days that the overview charts. */
    private static List<Look> fill(Bench.Service service, int transfers) {
        int accounts = transfers / 10;
        Api api = service.jar().api().newLedger("bench");
        api.importFile(
                "accounts",
                Wallets.csv(
                        "id,asset,unlimitedOverdraft,name",
                        accounts,
                        i -> "acct-" + i + ",USD,true,Wallet of " + Wallets.name(i)));
        IntFunction<LocalDate> day = i -> LocalDate.now(ZoneOffset.UTC).minusDays(DAYS - (long) i * DAYS / transfers);
        IntFunction<String> amount = i -> BigDecimal.valueOf(100 + i, 2).toPlainString();
        byte[] file = Wallets.csv(
                "from,to,amount,date,key,description,metadata.order",
                transfers,
                i -> "acct-" + (1 + i % (accounts - 1)) + ",acct-0," + amount.apply(i) + "," + day.apply(i) + ",key-"
                        + i + ",Invoice no" + i + "x,ord-" + i);
        assertThat(api.importFile("transfers", file).text("posted")).isEqualTo(String.valueOf(transfers));
        String id = api.get("/transfers?limit=1").text("data/0/id");
        api.patch("/transfers/" + id, "{'labels':{'ticket':'T-77'}}").is(200);
        Map.of("acct-", "liability", "acct-0", "income")
                .forEach((prefix, type) -> api.post("/chart", "{'prefix':'" + prefix + "','type':'" + type + "'}")
                        .is(201));
        api.post("/templates", "{'id':'fee','transfer':" + Api.leg("{payer}", "acct-0", "1") + "}")
                .is(201);
        for (int i = 1; i <= 200; i++) {
            api.move("/holds", Api.leg("acct-" + i, "acct-0", "1")).is(201);
            api.transfer("acct-" + i, "nobody", "2").is(422);
            api.post(
                            "/schedules",
                            "{'id':'s" + i
                                    + "','startAt':'2999-01-01T00:00:00Z','every':'P1M','transfer':{'template':'fee','params':{'payer':'acct-"
                                    + i + "'}}}")
                    .is(201);
        }
        // What autovacuum would do within a minute.
        Postgres.sql(service.login()).execute("vacuum analyze accounts, transfers, entries, events, labels");
        String search = "/transfers?q=";
        return List.of(
                new Look("overview", i -> "", "Invoice"),
                new Look("a name", i -> search + Wallets.name(1 + i % (accounts - 1)), "Invoice"),
                new Look("a common word", i -> search + "invoice", "Invoice"),
                new Look("a rare word", i -> search + "no" + (transfers - 1 - i % 1000) + "x", "Invoice"),
                new Look("an amount", i -> search + amount.apply(transfers - 1 - i % 1000), "Invoice"),
                new Look("a day", i -> search + day.apply(i), "Invoice"),
                new Look("an id", i -> search + id, ""),
                new Look("a key", i -> search + "key-" + i, "Invoice"),
                new Look("metadata", i -> search + "order=ord-" + i, "Invoice"),
                new Look("a label", i -> search + "T-77", "Invoice"),
                new Look("nothing found", i -> search + "absent", "No payment matches"),
                new Look("a range", i -> search + "40-50+USD", "amount from 40"),
                new Look("an amount on a day", i -> search + amount.apply(i) + "+" + day.apply(i), "Invoice"),
                new Look("a transfer", i -> "/transfers/" + id, "Legs"),
                new Look("accounts", i -> "/accounts", "Wallet of"),
                new Look("accounts by name", i -> "/accounts?named=" + Wallets.name(accounts - 1), "Wallet of"),
                new Look("a wallet", i -> "/accounts/acct-" + (1 + i % (accounts - 1)), "Invoice"),
                new Look("the busiest account", i -> "/accounts/acct-0", "Invoice"),
                new Look("holds", i -> "/holds", "Wallet of"),
                new Look("attempts", i -> "/attempts", "There is no account"),
                new Look(
                        "attempts by reason and day",
                        i -> "/attempts?reason=account_frozen&last=" + day.apply(i),
                        "No attempts match"),
                new Look("attempts by amount", i -> "/attempts?amount=0.07", "looks further back"),
                new Look("schedules", i -> "/schedules?attention=true", "No schedules match"),
                new Look("the balance sheet", i -> "/balance-sheet", "Total assets"),
                new Look("its wallets", i -> "/balance-sheet?open=acct-&day=" + day.apply(i), "Wallet of"),
                new Look("the income statement", i -> "/income-statement", "Net income"),
                new Look("the trial balance", i -> "/trial-balance", "Total"));
    }

    /** The first round warms the JVM and the cache. */
    private static Map<String, Double> measure(Bench.Service service, List<Look> looks, int transfers) {
        ConsoleVisitor console = new ConsoleVisitor(service.jar().api(), "");
        Map<String, Double> millis = new LinkedHashMap<>();
        for (int round = 0; round < 2; round++) {
            for (Look look : looks) {
                List<Double> times = IntStream.range(0, REQUESTS)
                        .mapToObj(i -> "/ledgers/bench" + look.path().apply((int) (i * 104_729L % transfers)))
                        .map(path -> BooksScale.time(() -> {
                            Api.Answer page = console.get(path).is(look.shows().isEmpty() ? 302 : 200);
                            assertThat(page.body()).as(path).contains(look.shows());
                        }))
                        .toList();
                millis.put(look.name(), Measure.median(times, Double::doubleValue));
            }
        }
        return millis;
    }
}
