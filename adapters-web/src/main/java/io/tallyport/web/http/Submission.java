package io.tallyport.web.http;

import static java.util.Objects.requireNonNull;

import io.tallyport.application.ledger.Caller;
import io.tallyport.application.write.DryRuns;
import io.tallyport.domain.Internal;
import io.tallyport.domain.input.Rejection;
import io.tallyport.domain.ledger.IdempotencyKey;
import io.tallyport.domain.ledger.KeyedCommand;
import io.tallyport.domain.ledger.Outcome;
import io.tallyport.domain.ledger.Refusal;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springframework.http.MediaType;

/** How a route's command was sent: under its idempotency key, or as a dry run. It answers in the form that fits. */
@Internal
@FromQuery(Submission.DRY_RUN)
public final class Submission {
    public static final String DRY_RUN = "dryRun";

    private final Caller caller;
    private final IdempotencyKey key;
    private final @Nullable DryRuns dryRuns;
    private final HttpServletResponse response;

    /** The use case that takes a command for real. */
    @FunctionalInterface
    public interface UseCase<C, R> {
        Outcome<R> run(Caller caller, IdempotencyKey key, C command);
    }

    Submission(Caller caller, DryRuns dryRuns, HttpServletRequest request, HttpServletResponse response) {
        boolean dry = isDryRun(request);
        this.caller = caller;
        this.key = dry && request.getHeader(RequestArguments.KEY_HEADER) == null
                ? DryRuns.anyKey()
                : RequestArguments.key(request);
        this.dryRuns = dry ? dryRuns : null;
        this.response = response;
    }

    /** Anything but {@code true} and {@code false} is refused: a guess either way could move money. */
    public static boolean isDryRun(HttpServletRequest request) {
        String given = request.getQueryString() == null ? null : request.getParameter(DRY_RUN);
        if (given != null && !given.equalsIgnoreCase("true") && !given.equalsIgnoreCase("false")) {
            throw Rejection.invalid(DRY_RUN, "must be true or false");
        }
        return Boolean.parseBoolean(given);
    }

    public Caller caller() {
        return caller;
    }

    /** The answer is written here, since negotiating a converter for it is a measurable part of a transfer. */
    public <R, C extends KeyedCommand<R>> void send(
            C command, UseCase<? super C, R> real, Function<Outcome.Done<R>, Object> body) throws IOException {
        if (dryRuns != null) {
            ApiJson.write(
                    response,
                    HttpServletResponse.SC_OK,
                    MediaType.APPLICATION_JSON_VALUE,
                    rehearse(dryRuns, caller, key, command, body));
            return;
        }
        Outcome<R> outcome = real.run(caller, key, command);
        if (outcome.replayed()) {
            response.setHeader(Answers.REPLAYED, "true");
        }
        if (outcome instanceof Outcome.Refused<R> refused && isWaiting(refused)) {
            ApiJson.write(
                    response, HttpServletResponse.SC_ACCEPTED, MediaType.APPLICATION_JSON_VALUE, approval(refused));
        } else if (outcome instanceof Outcome.Refused<R> refused) {
            Problem.of(refused.refusal()).writeTo(response);
        } else {
            ApiJson.write(
                    response,
                    HttpServletResponse.SC_CREATED,
                    MediaType.APPLICATION_JSON_VALUE,
                    body.apply((Outcome.Done<R>) outcome));
        }
    }

    /** In the shape of a batch item. A request that is malformed, or names nothing, gets its plain problem. */
    public static <R> Map<String, Object> rehearse(
            DryRuns ledger,
            Caller caller,
            IdempotencyKey key,
            KeyedCommand<R> command,
            Function<Outcome.Done<R>, Object> body) {
        Map<String, Object> answer = new LinkedHashMap<>(Map.of("status", 422));
        try {
            Outcome<R> outcome = ledger.decide(caller, key, command);
            if (outcome instanceof Outcome.Refused<R> refused && isWaiting(refused)) {
                answer.put("status", HttpServletResponse.SC_ACCEPTED);
                answer.put("approval", approval(refused));
            } else if (outcome instanceof Outcome.Refused<R> refused) {
                answer.put("problem", Problem.of(refused.refusal()));
            } else {
                answer.put("status", HttpServletResponse.SC_CREATED);
                answer.put(command.subject(), body.apply((Outcome.Done<R>) outcome));
            }
            if (outcome.replayed()) {
                answer.put("replayed", true);
            }
        } catch (Rejection rejection) {
            if (rejection.reason() != Rejection.Reason.IDEMPOTENCY_KEY_REUSED) {
                throw rejection;
            }
            answer.put("problem", Problem.of(rejection));
        }
        return answer;
    }

    private static boolean isWaiting(Outcome.Refused<?> refused) {
        return refused.refusal().code() == Refusal.Code.APPROVAL_PENDING;
    }

    private static Object approval(Outcome.Refused<?> waiting) {
        return requireNonNull(waiting.refusal().facts().get("approval"));
    }
}
