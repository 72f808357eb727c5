package io.tallyport.support;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpHandler;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.IntSupplier;

/** A webhook receiver on loopback, which keeps what it is sent. */
public final class Receiver implements AutoCloseable {
    /** One request. */
    public record Delivery(String body, java.net.http.HttpHeaders headers) {
        public long sequence() {
            return Api.JSON.readTree(body).get("sequence").asLong();
        }

        public String id() {
            return headers.firstValue("webhook-id").orElseThrow();
        }
    }

    private final List<Delivery> received = new CopyOnWriteArrayList<>();
    private final HttpServer server;

    /** Port 0 takes any. */
    public Receiver(int port, HttpHandler answer) throws IOException {
        server = HttpServer.create(new InetSocketAddress("127.0.0.1", port), 0);
        server.createContext("/", exchange -> {
            received.add(new Delivery(
                    new String(exchange.getRequestBody().readAllBytes(), UTF_8),
                    java.net.http.HttpHeaders.of(exchange.getRequestHeaders(), (name, value) -> true)));
            answer.handle(exchange);
        });
        server.start();
    }

    public static HttpHandler answering(IntSupplier status, String... header) {
        return exchange -> {
            if (header.length > 0) {
                exchange.getResponseHeaders().add(header[0], header[1]);
            }
            exchange.sendResponseHeaders(status.getAsInt(), -1);
            exchange.close();
        };
    }

    public String url() {
        return "http://127.0.0.1:" + server.getAddress().getPort() + "/in";
    }

    public List<Delivery> received() {
        return received;
    }

    @Override
    public void close() {
        server.stop(0);
    }
}
