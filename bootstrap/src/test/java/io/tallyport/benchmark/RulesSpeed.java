package io.tallyport.benchmark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.tallyport.support.Adapter;
import io.tallyport.support.Api;
import io.tallyport.support.Race;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/** What stating a rule in the ledger costs, and how it copes with many schedules at one instant. */
final class RulesSpeed {
    private static final int SCHEDULES = 100_000;

    private RulesSpeed() {}

    /** Both ledgers post the same two legs. In one a template works them out, and every payer has a daily limit. */
    static void templates(Bench bench, Adapter adapter) throws IOException {
        try (Bench.Service service = bench.start(adapter.profile(), adapter)) {
            Wallets plain = new Wallets(service.jar().api(), "plain", Bench.ACCOUNTS);
            Wallets ruled = new Wallets(service.jar().api(), "ruled", Bench.ACCOUNTS);
            ruled.api
                    .post(
                            "/templates",
                            "{'id':'sale','transfer':{'from':'acct-{buyer}','amount':'{amount}','split':[{'to':'acct-{seller}','weight':1},{'to':'acct-0','percent':'2.9','plus':'0.30'}]}}")
                    .is(201);
            inParallel(
                    Bench.ACCOUNTS,
                    i -> ruled.api
                            .patch(
                                    "/accounts/acct-" + i,
                                    "{'limits':[{'on':'debits','per':'day','amount':'99999999'}]}")
                            .is(200));

            Map<Shape, Wallets> ledgers = Map.of(Shape.TWO_LEGS, plain, Shape.TEMPLATED, ruled);
            List<Double> ratios = new ArrayList<>();
            for (int run = -1; run < bench.runs(); run++) {
                Map<Shape, Double> rates = new EnumMap<>(Shape.class);
                for (Shape shape : run % 2 == 0
                        ? List.of(Shape.TWO_LEGS, Shape.TEMPLATED)
                        : List.of(Shape.TEMPLATED, Shape.TWO_LEGS)) {
                    Measure measure = service.load(
                            ledgers.get(shape),
                            shape,
                            Bench.CONNECTIONS,
                            run < 0 ? bench.warmUp() / 2 : bench.seconds());
                    System.err.println("  " + shape.label + ": " + measure);
                    rates.put(shape, measure.perSecond());
                }
                if (run >= 0) {
                    ratios.add(rates.get(Shape.TEMPLATED) / rates.get(Shape.TWO_LEGS));
                }
            }
            ledgers.values().forEach(Wallets::assertBalancesMatchAnswers);
            Bench.ratio(
                    adapter.profile() + ", templated sale with a limit / plain",
                    Measure.median(ratios, Double::doubleValue),
                    "0.8");
        }
    }

    static void schedules(Bench bench, Adapter adapter) throws IOException {
        try (Bench.Service service = bench.start(adapter.profile(), adapter)) {
            Wallets live = service.wallets();
            Api api = live.api;
            api.open("owner", "0");
            Instant due = Instant.now().plusSeconds(bench.options().number("lead"));
            inParallel(
                    SCHEDULES,
                    i -> api.post(
                                    "/schedules",
                                    "{'id':'s" + i + "','startAt':'" + due + "','every':'P1M','transfer':"
                                            + Api.leg("world:USD", "owner", "1") + "}")
                            .is(201));
            Measure before = service.load(live, Shape.RANDOM, 8, bench.seconds());
            assertThat(Instant.now())
                    .as("all are created before they are due; raise --lead")
                    .isBefore(due);
            await().atMost(Duration.ofHours(1)).until(() -> !Instant.now().isBefore(due));

            CompletableFuture<Instant> done = CompletableFuture.supplyAsync(() -> {
                await().atMost(Duration.ofMinutes(20))
                        .pollInterval(Duration.ofMillis(250))
                        .until(() -> api.balance("owner").equals(SCHEDULES + ".00"));
                return Instant.now();
            });
            Measure during = Load.run(service.jar().port(), List.of(live), Shape.RANDOM, 8, () -> !done.isDone());

            Bench.print(
                    adapter.profile() + ", 100,000 schedules due at once",
                    Duration.between(due, done.join()).toSeconds() + " s");
            Bench.print(adapter.profile() + ", 8 live clients before", before);
            Bench.print(adapter.profile() + ", 8 live clients meanwhile", during);
            live.assertBalancesMatchAnswers();
            api.assertVerified();
            assertThat(api.balance("owner")).isEqualTo(SCHEDULES + ".00");
        }
    }

    private static void inParallel(int count, IntConsumer request) {
        Race.run(32, Duration.ofMinutes(20), thread -> {
            IntStream.iterate(thread, i -> i < count, i -> i + 32).forEach(request);
            return thread;
        });
    }
}
