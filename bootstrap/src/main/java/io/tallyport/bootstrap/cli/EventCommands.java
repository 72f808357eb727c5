package io.tallyport.bootstrap.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.standardwebhooks.Webhook;
import com.standardwebhooks.exceptions.EmptyWebhookSecretException;
import com.standardwebhooks.exceptions.WebhookSigningException;
import java.io.IOException;
import java.io.OutputStream;
import java.net.HttpURLConnection;
import java.net.URI;
import java.security.SecureRandom;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The commands that read the feed. */
final class EventCommands {
    private static final int WAIT_SECONDS = 30;
    private static final int RETRY_MILLIS = 2000;
    private static final int ANSWER_MILLIS = 10_000;

    private EventCommands() {}

    abstract static class Feed extends Action {
        @Option(names = "--count", paramLabel = "N", description = "Stop after so many events.")
        long count = Long.MAX_VALUE;

        /** While it follows, it outlasts a restart of the service, and ends when nobody reads what it prints. */
        final void read(long after, boolean follow, Consumer<Doc> each) {
            long last = after;
            boolean reached = false;
            while (last - after < count && !screen().out().checkError()) {
                List<Doc> events;
                try {
                    events = service()
                            .get(path("events")
                                    + Service.query(
                                            "after",
                                            last,
                                            "limit",
                                            Math.min(1000, count - (last - after)),
                                            "wait",
                                            follow && reached ? WAIT_SECONDS : 0))
                            .list("data");
                } catch (Failure failure) {
                    if (!follow || !reached || failure.exitCode != Failure.UNREACHABLE) {
                        throw failure;
                    }
                    Service.pause(RETRY_MILLIS);
                    continue;
                }
                reached = true;
                if (events.isEmpty() && !follow) {
                    return;
                }
                events.forEach(each);
                last += events.size();
            }
        }

        static String line(Doc event) {
            return String.format(
                            Locale.ROOT,
                            "%6s  %-27s  %-20s  %s",
                            event.text("sequence"),
                            event.text("recordedAt"),
                            event.text("type"),
                            event.child("data").text("id"))
                    .stripTrailing();
        }
    }

    @Command(
            name = "events",
            description = "Print the ledger's events, oldest first.",
            footer = {"%nExamples:", "  tallyport events --after 120", "  tallyport events --follow --json"})
    static final class Events extends Feed {
        @Option(names = "--after", paramLabel = "SEQUENCE", description = "Default: from the start.")
        long after;

        @Option(names = "--follow", description = "Go on printing them as they happen.")
        boolean follow;

        @Override
        public void run() {
            read(after, follow, event -> {
                screen().data(event);
                screen().say(line(event));
            });
        }
    }

    @Command(
            name = "listen",
            description = "Send events to a receiver on your machine, signed and in order, as a webhook would.",
            footer = {"%nExample:", "  tallyport listen --forward-to http://127.0.0.1:3000/hooks"})
    static final class Listen extends Feed {
        @Option(names = "--forward-to", required = true, paramLabel = "URL", description = "The receiver.")
        String receiver = "";

        @Option(names = "--after", paramLabel = "SEQUENCE", description = "Default: from now on.")
        @Nullable
        Long after;

        @Option(
                names = "--secret",
                paramLabel = "SECRET",
                description = "What to sign with, as whsec_ and Base64. Default: a new one, which is printed.")
        @Nullable
        String secret;

        @Override
        public void run() {
            URI target = URI.create(Cli.address(receiver));
            byte[] random = new byte[24];
            new SecureRandom().nextBytes(random);
            String key =
                    requireNonNullElse(secret, "whsec_" + Base64.getEncoder().encodeToString(random));
            Webhook signer = signer(key);
            long start = after != null ? after : service().get(path()).number("sequence");
            screen().warn("Forwarding the events after " + start + ", signed with " + key);
            read(start, true, event -> {
                for (String trouble = forward(target, signer, event);
                        trouble != null;
                        trouble = forward(target, signer, event)) {
                    screen().warn("Event " + event.text("sequence") + " was not taken: " + trouble + ". Trying again.");
                    Service.pause(RETRY_MILLIS);
                }
                screen().data(event);
                screen().say(line(event));
            });
        }

        private static Webhook signer(String secret) {
            try {
                return new Webhook(secret);
            } catch (EmptyWebhookSecretException | IllegalArgumentException e) {
                throw new Failure(Failure.USAGE, "The secret must be whsec_ and Base64.");
            }
        }

        /** Null if the receiver took it. */
        private @Nullable String forward(URI target, Webhook signer, Doc event) {
            String id = "msg_listen_" + event.text("sequence") + "_"
                    + event.text("hash").substring(0, 16);
            long now = cli().clock.instant().getEpochSecond();
            try {
                HttpURLConnection connection =
                        (HttpURLConnection) target.toURL().openConnection();
                connection.setConnectTimeout(ANSWER_MILLIS);
                connection.setReadTimeout(ANSWER_MILLIS);
                connection.setInstanceFollowRedirects(false);
                connection.setDoOutput(true);
                Map.of(
                                "Content-Type",
                                "application/json",
                                "webhook-id",
                                id,
                                "webhook-timestamp",
                                String.valueOf(now),
                                "webhook-signature",
                                signer.sign(id, now, event.json()))
                        .forEach(connection::setRequestProperty);
                try (OutputStream body = connection.getOutputStream()) {
                    body.write(event.json().getBytes(UTF_8));
                }
                int status = connection.getResponseCode();
                connection.disconnect();
                return status / 100 == 2 ? null : "the receiver answered " + status;
            } catch (IOException | WebhookSigningException e) {
                return String.valueOf(e.getMessage());
            }
        }
    }
}
