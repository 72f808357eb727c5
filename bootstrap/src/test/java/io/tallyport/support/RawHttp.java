package io.tallyport.support;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.URI;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.Collectors;

/** Sends a request byte for byte, where Java's HTTP client would refuse or mend it. */
public final class RawHttp {
    private RawHttp() {}

    /** {@code headers} are whole lines, and go out as UTF-8. */
    public static Api.Answer send(Api api, String method, String path, String body, String... headers) {
        try (Socket socket = open(api, method, path, body, headers)) {
            String[] parts = new String(socket.getInputStream().readAllBytes(), UTF_8).split("\r\n\r\n", 2);
            Map<String, List<String>> fields = parts[0].lines()
                    .skip(1)
                    .map(line -> line.split(": ", 2))
                    .collect(Collectors.groupingBy(
                            field -> field[0], Collectors.mapping(field -> field[1], Collectors.toList())));
            return new Api.Answer(
                    Integer.parseInt(parts[0].split(" ")[1]),
                    parts[1],
                    java.net.http.HttpHeaders.of(fields, (name, value) -> true));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Sends, and reads nothing: with its small buffer, this client soon stalls a long answer. */
    public static Socket open(Api api, String method, String path, String body, String... headers) throws IOException {
        URI base = URI.create(api.base());
        String json = body.replace('\'', '"');
        StringJoiner request = new StringJoiner("\r\n")
                .add(method + " " + base.getPath() + path + " HTTP/1.0")
                .add("Authorization: Bearer " + api.key())
                .add("Content-Length: " + json.getBytes(UTF_8).length);
        Arrays.stream(headers).forEach(request::add);
        Socket socket = new Socket();
        socket.setReceiveBufferSize(4096);
        socket.setSoTimeout(60_000);
        socket.connect(new InetSocketAddress(base.getHost(), base.getPort()));
        socket.getOutputStream().write(request.add("").add(json).toString().getBytes(UTF_8));
        return socket;
    }
}
