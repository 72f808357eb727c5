package io.tallyport.bootstrap.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tallyport.domain.input.Json;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.net.HttpURLConnection;
import java.net.URI;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.StringJoiner;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;

/** The service over HTTP. What is safe to repeat is tried again after a 429, a 503 or a lost connection. */
final class Service {
    private static final int TRIES = 6;
    private static final int CONNECT_MILLIS = 5_000;
    private static final int MOVE_MILLIS = 30_000;
    private static final int OTHER_MILLIS = 3_600_000;

    /** With a key it moves money. */
    private record Call(
            String method,
            String path,
            @Nullable Object body,
            @Nullable String key,
            boolean repeatable) {}

    private final String url;
    private final String apiKey;
    private final Screen screen;

    Service(String url, String apiKey, Screen screen) {
        this.url = url;
        this.apiKey = apiKey;
        this.screen = screen;
    }

    static String encoded(String text) {
        return URLEncoder.encode(text, UTF_8).replace("+", "%20");
    }

    /** From alternating names and values. A null value is left out. */
    static String query(@Nullable Object... namesAndValues) {
        StringJoiner query = new StringJoiner("&", "?", "");
        Json.object(namesAndValues).forEach((name, value) -> query.add(name + "=" + encoded(value.toString())));
        return query.toString();
    }

    Doc get(String path) {
        return read(path, Doc::read);
    }

    <T> T read(String path, Function<InputStream, T> reader) {
        return send(new Call("GET", path, null, null, true), reader);
    }

    /** Every row of a list, page after page. */
    void list(String pathWithQuery, Consumer<Doc> rows) {
        String cursor = "";
        do {
            cursor = read(
                            pathWithQuery + "&limit=1000" + (cursor.isEmpty() ? "" : "&cursor=" + encoded(cursor)),
                            page -> Doc.read(page, "data", rows))
                    .text("next");
        } while (!cursor.isEmpty());
    }

    /** The body is a map or a file, and sending it twice does no more than sending it once. */
    Doc post(String path, Object body) {
        return send(new Call("POST", path, body, null, true), Doc::read);
    }

    Doc once(String method, String path, @Nullable Object body) {
        return send(new Call(method, path, body, null, false), Doc::read);
    }

    Doc move(String path, Object body, String key) {
        Thread farewell = new Thread(() -> screen.warn(unknown(key)));
        Runtime.getRuntime().addShutdownHook(farewell);
        try {
            return send(new Call("POST", path, body, key, true), Doc::read);
        } finally {
            Runtime.getRuntime().removeShutdownHook(farewell);
        }
    }

    private static String unknown(String key) {
        return "It is not known whether the money moved. Repeat the command with --key " + key
                + " and it moves at most once.";
    }

    private <T> T send(Call call, Function<InputStream, T> reader) {
        boolean mayHaveRun = false;
        for (int tried = 1; ; tried++) {
            String trouble;
            long pause = 100L << tried;
            boolean again = call.repeatable();
            HttpURLConnection connection = open(call);
            boolean connected = false;
            try {
                connection.connect();
                connected = true;
                write(call.body(), connection);
                int status = connection.getResponseCode();
                if (status < 300) {
                    return answer(call, connection, reader);
                }
                Doc problem = problem(connection);
                // These come before the key is looked at, so they say nothing of an earlier try.
                if (status < 500 && status != 429 && !(mayHaveRun && (status == 401 || status == 403))) {
                    throw Failure.of(problem);
                }
                trouble = problem.text("detail");
                mayHaveRun |= status >= 500;
                again = status == 429 || (again && status > 500);
                pause = Math.max(pause, 1000L * Math.min(10, connection.getHeaderFieldInt("Retry-After", 0)));
            } catch (IOException e) {
                trouble = "The service at " + url + (connected ? " gave no answer" : " cannot be reached") + " ("
                        + e.getMessage() + ").";
                if (!connected && tried == 1) {
                    throw new Failure(
                            Failure.UNREACHABLE, trouble + " Start it with ./run, or name another with --url.");
                }
                mayHaveRun |= connected;
            }
            if (!again || tried == TRIES) {
                throw new Failure(
                        Failure.UNREACHABLE,
                        Screen.inert(trouble) + (mayHaveRun && call.key() != null ? "\n" + unknown(call.key()) : ""));
            }
            screen.warn(trouble + " Trying again.");
            pause(pause);
        }
    }

    /** A read may have printed some rows already, so only a write is repeated when its answer breaks off. */
    private <T> T answer(Call call, HttpURLConnection connection, Function<InputStream, T> reader) throws IOException {
        try (InputStream body = connection.getInputStream()) {
            if (connection.getResponseCode() != 204
                    && !String.valueOf(connection.getContentType()).matches(".*(json|csv).*")) {
                throw new Failure(Failure.UNREACHABLE, "What answers at " + url + " is not Tallyport.");
            }
            if ("true".equals(connection.getHeaderField("Idempotent-Replayed"))) {
                screen.warn("This key has had its answer before, and nothing moved twice.");
            }
            return reader.apply(body);
        } catch (JacksonException | UncheckedIOException cut) {
            if (call.method().equals("GET")) {
                throw new Failure(
                        Failure.UNREACHABLE, "The answer of " + url + " broke off, so what is printed is incomplete.");
            }
            throw new IOException("it broke off", cut);
        }
    }

    private Doc problem(HttpURLConnection connection) throws IOException {
        try (InputStream body = connection.getErrorStream()) {
            Doc problem =
                    body == null || !String.valueOf(connection.getContentType()).contains("json")
                            ? null
                            : Doc.read(body);
            if (problem != null && problem.has("code")) {
                return problem;
            }
        } catch (JacksonException cut) {
            throw new IOException("it broke off", cut);
        }
        return new Doc(new LinkedHashMap<>(Map.of(
                "code",
                "http_" + connection.getResponseCode(),
                "detail",
                url + " answered " + connection.getResponseCode() + ".")));
    }

    private HttpURLConnection open(Call call) {
        try {
            HttpURLConnection connection =
                    (HttpURLConnection) URI.create(url + call.path()).toURL().openConnection();
            connection.setRequestMethod(call.method());
            connection.setInstanceFollowRedirects(false);
            connection.setConnectTimeout(CONNECT_MILLIS);
            connection.setReadTimeout(call.key() == null ? OTHER_MILLIS : MOVE_MILLIS);
            connection.setRequestProperty("Authorization", "Bearer " + apiKey);
            connection.setRequestProperty("Accept", "application/json, */*;q=0.5");
            connection.setRequestProperty(
                    "Content-Type", call.body() instanceof Path ? "application/octet-stream" : "application/json");
            connection.setDoOutput(call.body() != null);
            if (call.key() != null) {
                connection.setRequestProperty("Idempotency-Key", call.key());
            }
            if (call.body() instanceof Path file) {
                connection.setFixedLengthStreamingMode(Files.size(file));
            }
            return connection;
        } catch (IOException | IllegalArgumentException unfit) {
            // The cause would quote the API key.
            throw new Failure(
                    Failure.USAGE,
                    "No request can be made of " + url + " and these keys. Look for a line break in them.");
        }
    }

    private static void write(@Nullable Object body, HttpURLConnection connection) throws IOException {
        if (body != null) {
            try (OutputStream out = connection.getOutputStream()) {
                if (body instanceof Path file) {
                    Files.copy(file, out);
                } else {
                    out.write(Json.canonical(body).getBytes(UTF_8));
                }
            }
        }
    }

    static void pause(long millis) {
        LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(millis));
    }
}
