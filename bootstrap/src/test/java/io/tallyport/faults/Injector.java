package io.tallyport.faults;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.tallyport.support.Api;
import io.tallyport.support.Jar;
import io.tallyport.support.Programs;
import io.tallyport.support.Race;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.http.HttpRequest;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Injects one fault, and returns how long writes took to flow again. */
record Injector(Cluster cluster, Traffic traffic, Random random, String command) {
    Duration inject(Fault fault) throws IOException, SQLException {
        int index = random.nextInt(cluster.nodes.size());
        Jar node = cluster.nodes.get(index);
        List<Jar> others = cluster.nodes.stream().filter(other -> other != node).toList();
        switch (fault) {
            case KILL_SERVICE -> {
                cluster.wire(index)
                        .cutAt(random.nextBoolean() ? Wire.Point.BEFORE_COMMIT : Wire.Point.AFTER_COMMIT, node::kill);
                return restart(node, others);
            }
            case KILL_BOTH -> {
                node.kill();
                cluster.servers().kill();
                cluster.servers().awaitPrimary();
                return restart(node, others);
            }
            case SIGTERM -> {
                node.close();
                assertThat(node.exitCode()).as("a clean exit on SIGTERM").isEqualTo(143);
                return restart(node, others);
            }
            case FREEZE -> {
                return freeze(node, cluster.wire(index), others);
            }
            case SLOW_CLIENT -> {
                return slowClients(node);
            }
            case KILL_POSTGRES -> {
                cluster.servers().kill();
                cluster.servers().awaitPrimary();
            }
            case FAILOVER -> {
                cluster.servers().addSynchronousStandby();
                LockSupport.parkNanos(TimeUnit.SECONDS.toNanos(1));
                cluster.wire(index)
                        .cutAt(
                                random.nextBoolean() ? Wire.Point.BEFORE_COMMIT : Wire.Point.AFTER_COMMIT,
                                cluster.servers()::kill);
                cluster.servers().promoteStandby();
            }
            case COMMAND -> Programs.run(Map.of(), "sh", "-c", command);
            case CUT_COMMIT ->
                cluster.wire(index)
                        .cutAt(random.nextInt(3) == 0 ? Wire.Point.BEFORE_COMMIT : Wire.Point.AFTER_COMMIT, () -> {});
            case FULL_QUEUE -> {
                // Refusals, so that the flood moves nothing whether or not it gets through.
                String batch = IntStream.range(0, Cluster.QUEUE)
                        .mapToObj(
                                i -> Api.leg("nobody", "shop", "1").replace("{", "{'idempotencyKey':'flood" + i + "',"))
                        .collect(Collectors.joining(",", "{'transfers':[", "]}"));
                overload(
                        "select from ledgers where id = 'main' for update",
                        "is full",
                        () -> node.api()
                                .request(Traffic.LEDGER + "/transfer-batches")
                                .POST(HttpRequest.BodyPublishers.ofString(batch.replace('\'', '"'))));
            }
            default -> exhaustPool(node);
        }
        return recovery(cluster.nodes);
    }

    private Duration recovery(List<Jar> nodes) {
        long start = System.nanoTime();
        nodes.forEach(node -> traffic.settle("/accounts/a0/deposits", "{'amount':'1'}", () -> node)
                .is(201));
        return Duration.ofNanos(System.nanoTime() - start);
    }

    /** The node's supervisor is this harness. The time that a JVM takes to start is not counted as recovery. */
    private Duration restart(Jar node, List<Jar> others) {
        Duration meanwhile = recovery(others);
        return Collections.max(List.of(meanwhile, recovery(List.of(node.start()))));
    }

    private Duration freeze(Jar node, Wire wire, List<Jar> others) {
        AtomicReference<Duration> taken = new AtomicReference<>();
        wire.cutAt(random.nextBoolean() ? Wire.Point.BEFORE_COMMIT : Wire.Point.MID_STATEMENT, () -> {
            signal("STOP", node);
            try {
                taken.set(recovery(others));
            } finally {
                signal("CONT", node);
            }
        });
        return Collections.max(List.of(taken.get(), recovery(List.of(node))));
    }

    private static void signal(String name, Jar node) {
        Programs.run(
                Map.of(), "sh", "-c", "kill -" + name + " " + node.process().pid());
    }

    /** It takes several ledgers, since one may hold only its share of the connections. */
    private void exhaustPool(Jar node) throws SQLException {
        for (int i = 0; i < Cluster.POOL; i++) {
            String ledger = "{'id':'flood" + i + "'}";
            await().atMost(Duration.ofSeconds(20))
                    .ignoreExceptions()
                    .until(() -> List.of(201, 409)
                            .contains(node.api().post("/v1/ledgers", ledger).status()));
        }
        AtomicInteger turn = new AtomicInteger();
        overload(
                "lock table items",
                "busy",
                () -> node.api().request("/v1/ledgers/flood" + turn.getAndIncrement() % Cluster.POOL + "/items"));
    }

    /** Holds a lock and sends more requests than can wait for it, until one is turned away for the expected reason. */
    private void overload(String lock, String reason, Supplier<HttpRequest.Builder> request) throws SQLException {
        CountDownLatch turnedAway = new CountDownLatch(1);
        CompletableFuture<?> flood;
        try (Connection holder = cluster.holding(lock)) {
            flood = CompletableFuture.runAsync(
                    () -> Race.run(3 * Cluster.POOL, i -> {
                        traffic.attempt(request.get())
                                .filter(answer ->
                                        answer.status() == 503 && answer.body().contains(reason))
                                .ifPresent(answer -> turnedAway.countDown());
                        return i;
                    }),
                    task -> new Thread(task).start());
            await().atMost(Duration.ofSeconds(20)).until(() -> turnedAway.getCount() == 0);
            holder.rollback();
        }
        flood.join();
    }

    /** Clients that stop halfway through a body, and others that ask for an export and never read it. */
    private Duration slowClients(Jar node) throws IOException {
        List<Socket> sockets = new ArrayList<>();
        try {
            for (int i = 0; i < 60; i++) {
                Socket socket = new Socket();
                sockets.add(socket);
                socket.setReceiveBufferSize(1024);
                socket.connect(new InetSocketAddress(InetAddress.getLoopbackAddress(), node.port()));
                String headers = " HTTP/1.1\r\nHost: localhost\r\nAuthorization: Bearer " + Api.ADMIN_KEY + "\r\n";
                socket.getOutputStream()
                        .write((i < 6
                                        ? "GET " + Traffic.LEDGER + "/export" + headers + "\r\n"
                                        : "POST " + Traffic.LEDGER + "/transfers" + headers
                                                + "Idempotency-Key: slow\r\nContent-Length: 4000000\r\n\r\n{\"from\":")
                                .getBytes(UTF_8));
            }
            LockSupport.parkNanos(TimeUnit.SECONDS.toNanos(1));
            return recovery(cluster.nodes);
        } finally {
            for (Socket socket : sockets) {
                socket.close();
            }
        }
    }
}
