package io.tallyport.benchmark;

import static org.assertj.core.api.Assertions.assertThat;

import io.tallyport.application.paging.PageRequest;
import io.tallyport.support.Adapter;
import io.tallyport.support.Api;
import io.tallyport.support.Postgres;
import io.tallyport.support.Race;
import java.time.Duration;
import java.util.Locale;
import java.util.LongSummaryStatistics;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;

/** The longest that a write waits while a period of 1,000,000 accounts is closed. Half of the writers backdate into it. */
final class ClosingUnderLoad {
    private static final int ACCOUNTS = 1_000_000;
    private static final int WRITERS = 8;
    private static final String THROUGH = "2020-06-30T00:00:00Z";

    private ClosingUnderLoad() {}

    static void run(Bench bench, Adapter adapter) {
        try (Bench.Service service = bench.start(adapter.profile(), adapter)) {
            Api api = service.jar().api().newLedger("bench");
            api.importFile("accounts", Wallets.csv("id,asset", ACCOUNTS, i -> "acct-" + i + ",USD"));
            api.importFile(
                    "transfers",
                    Wallets.csv(
                            "from,to,amount,date", ACCOUNTS / 10, i -> "world:USD,acct-" + 10 * i + ",5,2020-01-01"));
            Postgres.sql(service.login()).execute("analyze accounts, transfers, entries, events");
            IntStream.range(0, 2000)
                    .forEach(i -> api.transfer("world:USD", "acct-" + i, "1").is(201));

            long start = System.nanoTime();
            CompletableFuture<Api.Answer> closing =
                    CompletableFuture.supplyAsync(() -> api.post("/period-closings", "{'through':'" + THROUGH + "'}"));
            AtomicLong backdated = new AtomicLong();
            LongSummaryStatistics waits = new LongSummaryStatistics();
            Race.run(WRITERS, Duration.ofMinutes(30), writer -> write(api, writer % 2 == 0, closing, backdated))
                    .forEach(waits::combine);
            double seconds = (System.nanoTime() - start) / 1e9;

            String before = PageRequest.encode("world:");
            assertThat(api.get("/period-closings/" + closing.join().id() + "/balances?cursor=" + before)
                            .text("data/0/balance"))
                    .as("every backdated transfer that posted is in the closing")
                    .isEqualTo(-(ACCOUNTS / 2 + backdated.get()) + ".00");
            Bench.print(
                    adapter.profile() + ", closing of 1,000,000 accounts",
                    String.format(
                            Locale.ROOT,
                            "%.0f s, beside %,d writes, %,d of them backdated into it",
                            seconds,
                            waits.getCount(),
                            backdated.get()));
            Bench.ratio(adapter.profile() + ", longest wait of a write, in seconds", waits.getMax() / 1e9, "at most 1");
            long verifying = System.nanoTime();
            api.assertVerified();
            Bench.print(
                    adapter.profile() + ", verification of that ledger",
                    String.format(Locale.ROOT, "%.0f s", (System.nanoTime() - verifying) / 1e9));
        }
    }

    private static LongSummaryStatistics write(
            Api api, boolean backdates, CompletableFuture<?> until, AtomicLong backdated) {
        LongSummaryStatistics waits = new LongSummaryStatistics();
        Random random = new Random();
        while (!until.isDone()) {
            String leg = Api.leg("world:USD", "acct-" + random.nextInt(ACCOUNTS), "1");
            long sent = System.nanoTime();
            Api.Answer answer =
                    api.move("/transfers", backdates ? leg.replace("}", ",'effectiveAt':'" + THROUGH + "'}") : leg);
            waits.accept(System.nanoTime() - sent);
            assertThat(answer.outcome()).isIn("201", backdates ? "422 period_closed" : "201");
            backdated.addAndGet(backdates && answer.status() == 201 ? 1 : 0);
        }
        return waits;
    }
}
