package io.tallyport.web.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tallyport.application.memory.Budget;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.time.Duration;
import java.util.Locale;
import java.util.function.Consumer;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.http.HttpHeaders;
import org.springframework.http.MediaType;
import org.springframework.stereotype.Component;
import tools.jackson.core.JsonGenerator;
import tools.jackson.databind.SerializationFeature;

/** Runs reports, each of which holds a database connection for as long as its client takes to read it. */
@Component
public class Reports {
    public static final String CSV = "text/csv";
    private final Turnstile turnstile;

    Reports(@Value("${spring.datasource.hikari.maximum-pool-size:10}") int connections) {
        turnstile = new Turnstile(Math.max(1, connections / 4), Duration.ofSeconds(5), "reports");
    }

    /** The route must be marked {@code @Loads(Loads.LATER)}: a report takes its memory once it has a place. */
    public <T> T run(Turnstile.Work<T> report) throws IOException {
        return run(Budget.PAGE, report);
    }

    /** For one that holds more than a page. */
    public <T> T run(long bytes, Turnstile.Work<T> report) throws IOException {
        Claim claim = Claim.current();
        return turnstile.pass(claim.ledger(), () -> {
            claim.read(bytes);
            return report.run();
        });
    }

    /** Whether the request's {@code Accept} header puts CSV before JSON. */
    public static boolean wantsCsv(HttpServletRequest request) {
        String accepted = String.valueOf(request.getHeader(HttpHeaders.ACCEPT)).toLowerCase(Locale.ROOT);
        int json = accepted.indexOf(MediaType.APPLICATION_JSON_VALUE);
        return accepted.contains(CSV) && (json < 0 || accepted.indexOf(CSV) < json);
    }

    /** Streams a JSON object whose members {@code members} writes. */
    public void json(HttpServletResponse response, Consumer<JsonGenerator> members) throws IOException {
        run(() -> {
            stream(response, members);
            return true;
        });
    }

    /** Like {@link #json}, for an answer that reads no storage and so needs no place. */
    public static void stream(HttpServletResponse response, Consumer<JsonGenerator> members) throws IOException {
        response.setContentType(MediaType.APPLICATION_JSON_VALUE);
        // Not closed on failure, which would complete the JSON and send it.
        JsonGenerator out = ApiJson.MAPPER
                .writer()
                .without(SerializationFeature.FLUSH_AFTER_WRITE_VALUE)
                .createGenerator(response.getOutputStream());
        members.accept(out.writeStartObject());
        out.writeEndObject().close();
    }

    /** Streams a download. {@code name} must be made of identifiers. */
    public void file(HttpServletResponse response, String type, String name, Consumer<TextOut> content)
            throws IOException {
        run(() -> {
            response.setContentType(type + ";charset=UTF-8");
            response.setHeader(
                    HttpHeaders.CONTENT_DISPOSITION,
                    "attachment; filename=\"" + name.replaceAll("[^A-Za-z0-9._-]", "_") + "\"");
            Writer writer = new BufferedWriter(new OutputStreamWriter(response.getOutputStream(), UTF_8), 1 << 16);
            content.accept(new TextOut(writer));
            writer.flush();
            return true;
        });
    }
}
