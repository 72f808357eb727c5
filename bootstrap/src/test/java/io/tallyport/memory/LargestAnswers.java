package io.tallyport.memory;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tallyport.support.Api;
import io.tallyport.support.Jar;
import java.io.UncheckedIOException;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.function.Supplier;

/** What is kept of the answers to the largest requests. */
final class LargestAnswers {
    private LargestAnswers() {}

    /** Reads a whole answer, and keeps it only if it is a problem. */
    static Api.Answer read(Api service, String path) {
        HttpResponse<String> response = Api.HTTP
                .sendAsync(
                        service.request(path).build(),
                        head -> head.statusCode() < 300
                                ? HttpResponse.BodySubscribers.replacing("")
                                : HttpResponse.BodySubscribers.ofString(UTF_8))
                .join();
        return new Api.Answer(response.statusCode(), response.body(), response.headers());
    }

    /** Of two closings at once, the earlier one is rightly refused if the later one wins, and so is its reopening. */
    static Api.Answer overtaken(Api.Answer answer) {
        return List.of("422 period_closed", "422 not_latest_closing").contains(answer.outcome())
                ? new Api.Answer(200, "", answer.headers())
                : answer;
    }

    /** A lost connection does not say whether the node died, and its log does. */
    static Api.Answer alone(String name, Supplier<Api.Answer> send, Jar jar) {
        try {
            return send.get();
        } catch (UncheckedIOException lost) {
            throw new AssertionError(name + " got no answer. The node's log:\n" + jar.log(), lost);
        }
    }
}
