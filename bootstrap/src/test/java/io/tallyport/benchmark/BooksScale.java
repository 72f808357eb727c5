package io.tallyport.benchmark;

import static org.assertj.core.api.Assertions.assertThat;

import io.tallyport.application.paging.PageRequest;
import io.tallyport.support.Adapter;
import io.tallyport.support.Api;
import io.tallyport.support.Postgres;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.http.HttpResponse;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import tools.jackson.databind.JsonNode;

/** How reports and look-ups grow from a ledger of 100,000 transfers to one of 1,000,000, each in its own service. */
final class BooksScale {
    private static final int SMALL = 100_000;
    private static final int LOOK_UPS = 300;

    private BooksScale() {}

    static void run(Bench bench, Adapter adapter) throws IOException {
        compare(adapter, measure(bench, adapter, SMALL), measure(bench, adapter, 10 * SMALL));
    }

    static void compare(Adapter adapter, Map<String, Double> small, Map<String, Double> large) {
        small.forEach((what, millis) -> Bench.ratio(
                String.format(
                        Locale.ROOT, "%s, %s: %,.1f and %,.1f ms", adapter.profile(), what, millis, large.get(what)),
                large.get(what) / millis,
                what.startsWith("whole") ? "about 12 at most" : "at most 2"));
    }

    private static Map<String, Double> measure(Bench bench, Adapter adapter, int transfers) {
        try (Bench.Service service = bench.start(adapter.profile(), adapter)) {
            // The same work on a smaller ledger first, so that neither size is timed on a cold JVM.
            measure(service, "warm-up", SMALL / 2);
            return measure(service, "bench", transfers);
        }
    }

    private static Map<String, Double> measure(Bench.Service service, String ledger, int transfers) {
        Api api = new Wallets(service.jar().api(), ledger, Bench.ACCOUNTS).api;
        // One account is in every transfer, so its statement is the whole ledger. One row in a thousand is backdated.
        byte[] file = Wallets.csv(
                "from,to,amount,date,description,metadata.order",
                transfers,
                i -> "acct-" + (1 + i % (Bench.ACCOUNTS - 1)) + ",acct-0,1.25," + (i % 1000 == 0 ? "2020-01-01" : "")
                        + ",Order " + i + "," + i);
        Map<String, Double> millis = new LinkedHashMap<>();
        millis.put(
                "whole import",
                time(() -> assertThat(api.importFile("transfers", file).text("posted"))
                        .isEqualTo(String.valueOf(transfers))));
        // What autovacuum would do within a minute.
        Postgres.sql(service.login()).execute("analyze accounts, transfers, entries, events");
        millis.put(
                "whole export",
                time(() -> assertThat(download(api, "/export?format=csv")).isGreaterThan(transfers)));
        millis.put(
                "whole statement",
                time(() ->
                        assertThat(download(api, "/accounts/acct-0/statement")).isGreaterThan(transfers)));
        millis.put("whole verification", time(api::assertVerified));
        JsonNode middle = api.get("/transfers?metadata.order=" + (transfers / 2 + 1))
                .json()
                .at("/data/0");
        millis.put(
                "past balance",
                typical(
                        api,
                        i -> "/accounts/acct-0/balance?at="
                                + middle.get("recordedAt").asString()));
        millis.put(
                "deep page",
                typical(
                        api,
                        i -> "/transfers?cursor="
                                + PageRequest.encode(middle.get("sequence").asLong() - i)));
        millis.put("metadata search", typical(api, i -> "/transfers?metadata.order=" + i * (transfers / LOOK_UPS)));
        return millis;
    }

    private static long download(Api api, String path) {
        try (InputStream body = Api.HTTP
                .send(api.request(path).build(), HttpResponse.BodyHandlers.ofInputStream())
                .body()) {
            return body.transferTo(OutputStream.nullOutputStream());
        } catch (IOException | InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }

    static double typical(Api api, IntFunction<String> path) {
        return Measure.median(
                IntStream.range(0, LOOK_UPS)
                        .mapToObj(i -> time(() -> api.get(path.apply(i)).is(200)))
                        .toList(),
                Double::doubleValue);
    }

    static double time(Runnable work) {
        long start = System.nanoTime();
        work.run();
        return (System.nanoTime() - start) / 1e6;
    }
}
