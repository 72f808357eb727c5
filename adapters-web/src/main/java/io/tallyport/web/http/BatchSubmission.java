package io.tallyport.web.http;

import io.tallyport.application.write.DryRuns;
import io.tallyport.application.write.Reply;
import io.tallyport.domain.Internal;
import io.tallyport.domain.input.Rejection;
import io.tallyport.domain.ledger.Command;
import io.tallyport.domain.ledger.IdempotencyKey;
import io.tallyport.domain.ledger.Outcome;
import io.tallyport.domain.ledger.Request;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.springframework.http.MediaType;
import tools.jackson.core.JsonGenerator;
import tools.jackson.databind.SerializationFeature;

/** Sends a batch a part at a time, and answers with a result for each item. A whole batch's answers would not fit in memory. */
@Internal
public final class Batches {

    /** The status of an item, and why it was not done if it was not. */
    public record Result(
            int status, @Nullable Problem problem, @Nullable Boolean replayed) {
        public static Result of(Reply<?> reply) {
            if (reply instanceof Reply.Thrown<?> thrown) {
                Problem problem =
                        thrown.exception() instanceof Rejection rejection ? Problem.of(rejection) : Problem.internal();
                return new Result(problem.status(), problem, null);
            }
            Boolean replayed = reply.get().replayed() ? true : null;
            return reply.get() instanceof Outcome.Refused<?> refused
                    ? new Result(422, Problem.of(refused.refusal()), replayed)
                    : new Result(201, null, replayed);
        }
    }

    private Batches() {}

    /** A dry run needs none. */
    public static IdempotencyKey key(@Nullable IdempotencyKey given, boolean dry) {
        return dry && given == null ? DryRuns.anyKey() : Fields.required("idempotencyKey", given);
    }

    /** Each has up to this weight, or is one request. */
    public static <R> List<List<Request<R>>> parts(List<Request<R>> batch, int most) {
        List<List<Request<R>>> parts = new ArrayList<>();
        int start = 0;
        int weight = 0;
        for (int i = 0; i < batch.size(); i++) {
            weight += batch.get(i).command().weight();
            if (weight > most && i > start) {
                parts.add(batch.subList(start, i));
                start = i;
                weight = batch.get(i).command().weight();
            }
        }
        parts.add(batch.subList(start, batch.size()));
        return parts;
    }

    /** {@code sender} hands over the replies of each part in turn. */
    public static <R> void answer(
            HttpServletResponse response,
            List<Request<R>> batch,
            Consumer<Consumer<List<Reply<R>>>> sender,
            BiFunction<Command<R>, Reply<R>, Object> body)
            throws IOException {
        try (Spool answer = Spool.forAnswer()) {
            JsonGenerator out = ApiJson.MAPPER
                    .writer()
                    .without(SerializationFeature.FLUSH_AFTER_WRITE_VALUE)
                    .createGenerator(answer);
            out.writeStartObject().writeArrayPropertyStart("results");
            Iterator<Request<R>> sent = batch.iterator();
            sender.accept(replies -> {
                Reply.requireAvailable(replies);
                replies.forEach(reply -> out.writePOJO(body.apply(sent.next().command(), reply)));
            });
            out.writeEndArray().writeEndObject().close();
            answer.send(response, HttpServletResponse.SC_OK, MediaType.APPLICATION_JSON_VALUE);
        }
    }
}
