package io.tallyport.web.transfer;

import io.tallyport.application.ledger.Caller;
import io.tallyport.application.write.DryRuns;
import io.tallyport.application.write.Reply;
import io.tallyport.domain.Internal;
import io.tallyport.domain.input.Rejection;
import io.tallyport.domain.ledger.Command;
import io.tallyport.domain.ledger.IdempotencyKey;
import io.tallyport.domain.ledger.KeyedCommand;
import io.tallyport.domain.ledger.LedgerId;
import io.tallyport.domain.ledger.Outcome;
import io.tallyport.domain.ledger.Request;
import io.tallyport.web.http.ApiJson;
import io.tallyport.web.http.Fields;
import io.tallyport.web.http.Problem;
import io.tallyport.web.http.Spool;
import io.tallyport.web.http.Submission;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springframework.http.MediaType;
import tools.jackson.core.JsonGenerator;
import tools.jackson.databind.SerializationFeature;

/** Sends a batch a part at a time, and answers with a result for each item. A whole batch's answers would not fit in memory. */
@Internal
public final class BatchSubmission {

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

    /** The use case that takes one part for real. */
    @FunctionalInterface
    public interface UseCase<R> {
        List<Reply<R>> run(LedgerId ledger, List<Request<R>> part);
    }

    private final Caller caller;
    private final @Nullable DryRuns dryRuns;
    private final HttpServletResponse response;

    /** Whether it is a dry run is read here, since Spring would take an empty value for absent, and post. */
    public BatchSubmission(Caller caller, DryRuns dryRuns, HttpServletRequest request, HttpServletResponse response) {
        this.caller = caller;
        this.dryRuns = Submission.isDryRun(request) ? dryRuns : null;
        this.response = response;
    }

    /** The request of each item in {@code field}. A dry run needs no keys. */
    public <I, R> List<Request<R>> requests(
            String field,
            List<I> items,
            Function<I, @Nullable IdempotencyKey> key,
            Function<I, KeyedCommand<R>> command) {
        if (items.isEmpty()) {
            throw Rejection.invalid(field, "must not be empty");
        }
        return Fields.each(field, items, item -> {
            IdempotencyKey given = key.apply(item);
            return Request.of(
                    caller.actor(),
                    dryRuns != null && given == null ? DryRuns.anyKey() : Fields.required("idempotencyKey", given),
                    command.apply(item));
        });
    }

    /** Each has up to this weight, or is one request. */
    private static <R> List<List<Request<R>>> parts(List<Request<R>> batch, int most) {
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

    /** Sends the requests in parts of up to {@code partWeight}, and writes the answer. */
    public <R> void send(
            List<Request<R>> batch, int partWeight, UseCase<R> real, BiFunction<Command<R>, Reply<R>, Object> body)
            throws IOException {
        List<List<Request<R>>> parts = parts(batch.stream().map(caller::atOnce).toList(), partWeight);
        try (Spool answer = Spool.forAnswer()) {
            JsonGenerator out = ApiJson.MAPPER
                    .writer()
                    .without(SerializationFeature.FLUSH_AFTER_WRITE_VALUE)
                    .createGenerator(answer);
            out.writeStartObject().writeArrayPropertyStart("results");
            Iterator<Request<R>> sent = batch.iterator();
            Consumer<List<Reply<R>>> write = replies -> {
                Reply.requireAvailable(replies);
                replies.forEach(reply -> out.writePOJO(body.apply(sent.next().command(), reply)));
            };
            if (dryRuns != null) {
                dryRuns.decideAll(caller.ledger(), parts, write);
            } else {
                parts.forEach(part -> write.accept(real.run(caller.ledger(), part)));
            }
            out.writeEndArray().writeEndObject().close();
            answer.send(response, HttpServletResponse.SC_OK, MediaType.APPLICATION_JSON_VALUE);
        }
    }
}
