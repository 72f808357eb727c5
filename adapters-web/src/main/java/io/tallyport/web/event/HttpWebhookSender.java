package io.tallyport.web.event;

import com.standardwebhooks.exceptions.EmptyWebhookSecretException;
import com.standardwebhooks.exceptions.WebhookSigningException;
import io.tallyport.application.event.Webhook;
import io.tallyport.application.event.WebhookSender;
import io.tallyport.application.time.SandboxClock;
import io.tallyport.application.write.Daemons;
import io.tallyport.domain.ledger.Event;
import java.io.IOException;
import java.time.Clock;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.hc.client5.http.SystemDefaultDnsResolver;
import org.apache.hc.client5.http.classic.methods.HttpPost;
import org.apache.hc.client5.http.config.ConnectionConfig;
import org.apache.hc.client5.http.impl.classic.CloseableHttpClient;
import org.apache.hc.client5.http.impl.classic.HttpClients;
import org.apache.hc.client5.http.impl.io.ManagedHttpClientConnectionFactory;
import org.apache.hc.client5.http.impl.io.PoolingHttpClientConnectionManagerBuilder;
import org.apache.hc.client5.http.impl.routing.DefaultRoutePlanner;
import org.apache.hc.client5.http.utils.DateUtils;
import org.apache.hc.core5.http.ContentType;
import org.apache.hc.core5.http.Header;
import org.apache.hc.core5.http.HttpResponse;
import org.apache.hc.core5.http.config.Http1Config;
import org.apache.hc.core5.http.io.entity.StringEntity;
import org.apache.hc.core5.io.CloseMode;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.stereotype.Component;

/** Posts events as Standard Webhooks specifies. It follows no redirect. */
@Component
class HttpWebhookSender implements WebhookSender, AutoCloseable {
    private static final int CONNECT_SECONDS = 5;
    private static final int TOTAL_SECONDS = 10;
    private static final int BODY_MILLIS = 200;
    private static final int GONE = 410;

    private final AddressGuard guard;
    private final CloseableHttpClient client;
    private final ScheduledThreadPoolExecutor deadlines =
            new ScheduledThreadPoolExecutor(1, Daemons.named("webhook-deadline"));
    private final Clock clock;

    HttpWebhookSender(@Value("${tallyport.webhooks.allowed-hosts}") List<String> allowedHosts, Clock clock) {
        this.clock = SandboxClock.real(clock);
        this.guard = new AddressGuard(allowedHosts, SystemDefaultDnsResolver.INSTANCE);
        this.client = HttpClients.custom()
                .disableRedirectHandling()
                .disableAutomaticRetries()
                .disableCookieManagement()
                .disableContentCompression()
                .setUserAgent("Tallyport")
                .setRoutePlanner(new DefaultRoutePlanner(null))
                .setConnectionManager(PoolingHttpClientConnectionManagerBuilder.create()
                        .setDnsResolver(guard)
                        .setMaxConnTotal(256)
                        .setMaxConnPerRoute(256)
                        .setConnectionFactory(ManagedHttpClientConnectionFactory.builder()
                                .http1Config(Http1Config.custom()
                                        .setMaxLineLength(8192)
                                        .setMaxHeaderCount(100)
                                        .build())
                                .build())
                        .setDefaultConnectionConfig(ConnectionConfig.custom()
                                .setConnectTimeout(CONNECT_SECONDS, TimeUnit.SECONDS)
                                .setValidateAfterInactivity(1, TimeUnit.SECONDS)
                                .build())
                        .build())
                .build();
        deadlines.setRemoveOnCancelPolicy(true);
    }

    @Override
    public void checkUrl(String url) {
        guard.check(url);
    }

    @Override
    public Optional<String> send(Webhook webhook, Event event) {
        return deliver(webhook, event).map(Failure::error);
    }

    @Override
    public Optional<Failure> deliver(Webhook webhook, Event event) {
        String id = webhook.deliveryId(event);
        String body = event.json();
        long timestamp = clock.instant().getEpochSecond();
        HttpPost post = new HttpPost(webhook.url());
        // A read timeout alone would let a receiver that drips bytes hold this thread for ever.
        List<Future<?>> timers =
                new ArrayList<>(List.of(deadlines.schedule(post::cancel, TOTAL_SECONDS, TimeUnit.SECONDS)));
        AtomicReference<HttpResponse> answer = new AtomicReference<>();
        try {
            post.setHeader("webhook-id", id);
            post.setHeader("webhook-timestamp", timestamp);
            post.setHeader(
                    "webhook-signature", new com.standardwebhooks.Webhook(webhook.secret()).sign(id, timestamp, body));
            post.setEntity(new StringEntity(body, ContentType.APPLICATION_JSON));
            return judge(client.execute(post, response -> {
                answer.set(response);
                // The status is the answer. The body is read only so that the connection can be used again.
                timers.add(deadlines.schedule(post::cancel, BODY_MILLIS, TimeUnit.MILLISECONDS));
                return response;
            }));
        } catch (IOException | WebhookSigningException | EmptyWebhookSecretException e) {
            if (answer.get() != null) {
                return judge(answer.get());
            }
            String cause = String.valueOf(e.getMessage()).replaceAll("[^ -~]", "?");
            return Optional.of(Failure.of(
                    post.isCancelled()
                            ? "No answer within " + TOTAL_SECONDS + " seconds."
                            : cause.substring(0, Math.min(300, cause.length()))));
        } finally {
            timers.forEach(timer -> timer.cancel(false));
        }
    }

    private Optional<Failure> judge(HttpResponse response) {
        int status = response.getCode();
        if (status / 100 == 2) {
            return Optional.empty();
        }
        String remark = status == GONE
                ? ", so the webhook was switched off."
                : status / 100 == 3 ? ", and redirects are not followed." : ".";
        return Optional.of(new Failure(
                "The receiver answered " + status + remark,
                retryAt(response.getFirstHeader("Retry-After")),
                status == GONE));
    }

    private @Nullable Instant retryAt(@Nullable Header header) {
        String value = header == null ? "" : String.valueOf(header.getValue()).strip();
        return value.matches("[0-9]{1,12}")
                ? clock.instant().plusSeconds(Long.parseLong(value))
                : DateUtils.parseStandardDate(value);
    }

    @Override
    public void close() {
        deadlines.shutdownNow();
        client.close(CloseMode.IMMEDIATE);
    }
}
