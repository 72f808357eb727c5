package io.tallyport.faults;

import io.tallyport.application.write.Daemons;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.util.OptionalInt;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** A loopback relay between one node and the database, which can act at a chosen point of the node's next write. */
final class Wire implements AutoCloseable {
    /** Points in a transaction that has inserted rows, and so holds a ledger's lock. */
    enum Point {
        BEFORE_COMMIT,
        AFTER_COMMIT,
        MID_STATEMENT
    }

    /** {@code action} runs while the bytes at that point are held back. Afterwards the connection is cut. */
    private record Trap(Point point, Runnable action, CompletableFuture<Void> sprung) {}

    private final ServerSocket listener = new ServerSocket(0, 200, InetAddress.getLoopbackAddress());
    private final ExecutorService threads = Executors.newCachedThreadPool(Daemons.named("wire"));
    private final AtomicReference<Trap> trap = new AtomicReference<>();

    /** {@code database} gives the port, unless there is no server at this end. */
    Wire(Supplier<OptionalInt> database) throws IOException {
        threads.execute(() -> {
            while (!listener.isClosed()) {
                try {
                    Socket node = listener.accept();
                    OptionalInt port = database.get();
                    if (port.isPresent()) {
                        threads.execute(() -> relay(node, port.getAsInt()));
                    } else {
                        node.close();
                    }
                } catch (IOException closed) {
                    return;
                }
            }
        });
    }

    int port() {
        return listener.getLocalPort();
    }

    /** Returns once the action has run. */
    void cutAt(Point point, Runnable action) {
        Trap set = new Trap(point, action, new CompletableFuture<>());
        trap.set(set);
        set.sprung().orTimeout(2, TimeUnit.MINUTES).join();
    }

    private void relay(Socket node, int databasePort) {
        try (node;
                Socket database = new Socket(InetAddress.getLoopbackAddress(), databasePort)) {
            node.setTcpNoDelay(true);
            database.setTcpNoDelay(true);
            AtomicBoolean wrote = new AtomicBoolean();
            threads.execute(() -> pump(node, database, (bytes, out) -> {
                // Half a statement leaves the server waiting for the rest, where its idle timeout does not run.
                // An asset is among the rows, which may be sent together with the statement that takes the lock.
                return (wrote.get() || bytes.contains("USD"))
                        && bytes.length() > 200
                        && spring(Point.MID_STATEMENT, () -> out.accept(bytes.substring(0, bytes.length() - 5)));
            }));
            pump(database, node, (bytes, out) -> {
                if (bytes.contains("COMMIT\0") || bytes.contains("ROLLBACK\0")) {
                    return wrote.getAndSet(false) && spring(Point.AFTER_COMMIT, () -> {});
                }
                wrote.compareAndSet(false, bytes.contains("INSERT 0 "));
                return wrote.get() && spring(Point.BEFORE_COMMIT, () -> {});
            });
        } catch (IOException databaseDown) {
            // Closing the node's socket tells it the same.
        }
    }

    private boolean spring(Point point, Runnable first) {
        Trap set = trap.get();
        if (set == null || set.point() != point || !trap.compareAndSet(set, null)) {
            return false;
        }
        try {
            first.run();
            set.action().run();
            set.sprung().complete(null);
        } catch (RuntimeException | AssertionError e) {
            set.sprung().completeExceptionally(e);
        }
        return true;
    }

    private static void pump(Socket from, Socket to, BiPredicate<String, Consumer<String>> cuts) {
        Consumer<String> out = bytes -> {
            try {
                to.getOutputStream().write(bytes.getBytes(StandardCharsets.ISO_8859_1));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        };
        byte[] buffer = new byte[1 << 16];
        try (from;
                to) {
            for (int count = from.getInputStream().read(buffer);
                    count > 0;
                    count = from.getInputStream().read(buffer)) {
                String bytes = new String(buffer, 0, count, StandardCharsets.ISO_8859_1);
                if (cuts.test(bytes, out)) {
                    return;
                }
                out.accept(bytes);
            }
        } catch (IOException | UncheckedIOException oneSideWent) {
            // Both sockets are closed now, which is the message.
        }
    }

    @Override
    public void close() throws IOException {
        listener.close();
    }
}
