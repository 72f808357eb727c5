package io.tallyport.benchmark;

import static org.assertj.core.api.Assertions.assertThat;

import io.tallyport.support.Adapter;
import io.tallyport.support.Api;
import io.tallyport.support.Postgres;
import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Stream;

/** How past balances and reconciling grow from an imported history of 100,000 entries to one of 1,000,000, each in its own service. */
final class FinanceScale {
    private static final int SMALL = 100_000;
    private static final int DAYS = 1000;
    private static final LocalDate FIRST_DAY = LocalDate.of(2022, 1, 1);
    private static final String BANK = "/accounts/world:USD";

    private FinanceScale() {}

    static void run(Bench bench, Adapter adapter) {
        BooksScale.compare(adapter, measure(bench, adapter, SMALL), measure(bench, adapter, 10 * SMALL));
    }

    private static Map<String, Double> measure(Bench bench, Adapter adapter, int entries) {
        try (Bench.Service service = bench.start(adapter.profile(), adapter)) {
            // The same work on a smaller ledger first, so that neither size is timed on a cold JVM.
            measure(service, "warm-up", SMALL / 2);
            return measure(service, "bench", entries);
        }
    }

    /**
     * Of every ten lines, six are payouts that name 16 transfers each, two name one by its key, one is matched by its
     * date, and one is a fee. One transfer in a hundred has no line.
     */
    private static Map<String, Double> measure(Bench.Service service, String ledger, int entries) {
        Api api = service.jar().api().newLedger(ledger);
        api.open("sales", "0");
        IntFunction<LocalDate> day = i -> FIRST_DAY.plusDays((long) i / 100 * 100 * DAYS / entries);
        IntFunction<String> amount = i -> i % 100 < 96 ? "1.25" : (100 + i) + ".50";
        assertThat(api.importFile(
                                "transfers",
                                Wallets.csv(
                                        "from,to,amount,date,key,metadata.reference",
                                        entries,
                                        i -> "world:USD,sales," + amount.apply(i) + "," + day.apply(i) + ",charge-" + i
                                                + "," + (i % 100 < 96 ? "po_" + (i / 100 * 6 + i % 100 / 16) : "")))
                        .text("posted"))
                .isEqualTo(String.valueOf(entries));
        Postgres.sql(service.login()).execute("analyze accounts, transfers, entries, events");

        Map<String, Double> millis = new LinkedHashMap<>();
        IntFunction<String> past = i -> BANK + "/balance?at=" + FIRST_DAY.plusDays(i * 7919L % DAYS) + "T12:00:00Z";
        Bench.print(
                ledger + ": the first past balance of " + entries + ", before any mark",
                Math.round(BooksScale.time(() -> api.get(BANK + "/balance?at=2025-01-01T00:00:00Z")
                                .is(200))) + " ms");
        millis.put("past balance", BooksScale.typical(api, past));

        byte[] statement = Wallets.csv("date,amount,description", entries / 10, line -> {
            int first = line / 10 * 100;
            int kind = line % 10;
            return day.apply(first).plusDays(1) + ","
                    + (kind < 6
                            ? "20.00,PAYOUT PO_" + (line / 10 * 6 + kind) + " FROM THE CARD PROCESSOR"
                            : kind < 9
                                    ? amount.apply(first + 90 + kind) + ",CREDIT TRANSFER "
                                            + (kind < 8 ? "CHARGE-" + (first + 90 + kind) : "NO REFERENCE")
                                    : "-0.30,FEE");
        });
        millis.put("whole reconciliation", BooksScale.time(() -> {
            api.send("POST", BANK + "/bank-statements", statement).is(201);
            Api.Answer report = api.get(BANK + "/reconciliation").is(200);
            assertThat(Stream.of("matchedLines", "unmatchedLines", "unmatchedEntries")
                            .map(report::text)
                            .map(Integer::valueOf))
                    .containsExactly(entries / 100 * 9, entries / 100, entries / 100);
        }));
        millis.put(
                "whole report afterwards",
                BooksScale.time(() -> api.get(BANK + "/reconciliation").is(200)));
        return millis;
    }
}
