package io.tallyport.integration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.google.protobuf.ByteString;
import com.sun.net.httpserver.HttpServer;
import io.opentelemetry.api.OpenTelemetry;
import io.opentelemetry.proto.collector.trace.v1.ExportTraceServiceRequest;
import io.opentelemetry.proto.trace.v1.Span;
import io.tallyport.support.Api;
import io.tallyport.support.Node;
import io.tallyport.support.OnBothAdapters;
import io.tallyport.support.Receiver;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("slow")
class TracesTest extends OnBothAdapters {
    private static final String TRACE = "0af7651916cd43dd8448eb211c80319c";
    private static final String UNSAMPLED = "1bf7651916cd43dd8448eb211c80319d";
    private static final String PARENT = "b7ad6b7169203331";

    private final List<ExportTraceServiceRequest> exports = new CopyOnWriteArrayList<>();
    private final Set<String> paths = ConcurrentHashMap.newKeySet();

    private static String hex(ByteString id) {
        return HexFormat.of().formatHex(id.toByteArray());
    }

    private List<Span> spans() {
        return exports.stream()
                .flatMap(export -> export.getResourceSpansList().stream())
                .flatMap(resource -> resource.getScopeSpansList().stream())
                .flatMap(scope -> scope.getSpansList().stream())
                .toList();
    }

    @Test
    void withoutAnEndpointNothingOfTracingStarts() {
        assertThat(node.context().getBeanNamesForType(OpenTelemetry.class)).isEmpty();
        assertThat(node.context().containsBean("tallyportRequestSpans")).isFalse();
    }

    @Test
    void aRequestContinuesItsCallersTraceWithItsWaitAndItsCommitAndNothingOfTheUsers() throws IOException {
        HttpServer collector = HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 0);
        collector.createContext("/", exchange -> {
            paths.add(exchange.getRequestURI().getPath());
            exports.add(ExportTraceServiceRequest.parseFrom(exchange.getRequestBody()));
            Receiver.answering(() -> 200).handle(exchange);
        });
        collector.start();
        try (Node traced = Node.start(
                adapter,
                node.login(),
                "--management.opentelemetry.otlp.endpoint=http://127.0.0.1:"
                        + collector.getAddress().getPort(),
                "--management.opentelemetry.tracing.export.schedule-delay=50ms",
                "--management.tracing.sampling.probability=0")) {
            Api till = traced.api().under("/v1/ledgers/" + ledger);
            till.open("private-ana", "0");
            String body = "{'amount':'4321.87','description':'private-words','labels':{'mail':'private-label'}}";
            till.post(
                            "/accounts/private-ana/deposits",
                            body,
                            "Idempotency-Key",
                            "private-1",
                            "traceparent",
                            "00-" + UNSAMPLED + "-" + PARENT + "-00")
                    .is(201);
            till.get("/accounts?prefix=private", "traceparent", "nonsense").is(200);
            till.post(
                            "/accounts/private-ana/deposits?dryRun=false",
                            body,
                            "Idempotency-Key",
                            "private-2",
                            "traceparent",
                            "00-" + TRACE + "-" + PARENT + "-01")
                    .is(201);
            await().until(() -> spans().size() >= 3);
        } finally {
            collector.stop(0);
        }

        assertThat(paths).containsExactly("/v1/traces");
        List<Span> spans =
                spans().stream().sorted(Comparator.comparing(Span::getName)).toList();
        assertThat(spans)
                .map(Span::getName)
                .containsExactly("POST /v1/ledgers/{ledger}/accounts/{id}/deposits", "commit", "queue");
        Span request = spans.get(0);
        Span commit = spans.get(1);
        Span queue = spans.get(2);
        assertThat(spans()).allMatch(span -> hex(span.getTraceId()).equals(TRACE));
        assertThat(hex(request.getParentSpanId())).isEqualTo(PARENT);
        assertThat(List.of(queue, commit))
                .allMatch(span -> span.getParentSpanId().equals(request.getSpanId()));
        assertThat(List.of(
                        request.getStartTimeUnixNano(),
                        queue.getStartTimeUnixNano(),
                        queue.getEndTimeUnixNano(),
                        commit.getStartTimeUnixNano(),
                        commit.getEndTimeUnixNano(),
                        request.getEndTimeUnixNano()))
                .isSorted();
        assertThat(commit.getAttributes(0).getValue().getIntValue()).isOne();
        assertThat(exports.toString())
                .contains("tallyport")
                .doesNotContain("private", "4321.87", ledger.value(), Api.ADMIN_KEY);
    }
}
