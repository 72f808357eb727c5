package io.tallyport.web.openapi;

import io.tallyport.domain.Internal;
import io.tallyport.domain.input.Explanation;
import io.tallyport.domain.input.Rejection;
import io.tallyport.domain.ledger.Refusal;
import io.tallyport.web.http.Problem;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** One code that a problem can have, with all that the manual and the OpenAPI document say of it. */
@Internal
public record ProblemCode(int status, String code, KeyUse key, Explanation explanation) {
    /** What such an answer has done with the request's idempotency key. */
    public enum KeyUse {
        USED("It uses up the idempotency key, so a new try needs a new key."),
        UNTOUCHED("It does not use up the idempotency key."),
        UNKNOWN("The request may have been done, and its idempotency key used up.");

        private final String sentence;

        KeyUse(String sentence) {
            this.sentence = sentence;
        }
    }

    /** In order of status. */
    public static List<ProblemCode> all() {
        Stream<ProblemCode> ofTheServer = Stream.of(
                new ProblemCode(
                        401,
                        "unauthenticated",
                        KeyUse.UNTOUCHED,
                        new Explanation(
                                "The API key is missing, unknown, expired or revoked.",
                                "",
                                "Send a valid one as Authorization: Bearer KEY.")),
                new ProblemCode(
                        500,
                        "internal_error",
                        KeyUse.UNTOUCHED,
                        new Explanation(
                                "The request failed, and was rolled back.",
                                "",
                                "Find the answer's X-Request-Id in the service's log, which has the cause.")),
                new ProblemCode(
                        503,
                        "unavailable",
                        KeyUse.UNKNOWN,
                        new Explanation(
                                "The ledger is busy, or its database is out of reach.",
                                "",
                                "Wait as Retry-After says, and send the same request with the same key until another answer comes.")));
        Stream<ProblemCode> rejections = Stream.of(Rejection.Reason.values())
                .map(reason -> new ProblemCode(
                        Problem.of(new Rejection(reason, null, "", Map.of())).status(),
                        reason.code(),
                        KeyUse.UNTOUCHED,
                        reason.explanation()));
        Stream<ProblemCode> refusals = Stream.of(Refusal.Code.values())
                .map(code -> new ProblemCode(422, code.code(), KeyUse.USED, code.explanation()))
                .sorted(Comparator.comparing(ProblemCode::code));
        return Stream.of(ofTheServer, rejections, refusals)
                .flatMap(some -> some)
                .sorted(Comparator.comparingInt(ProblemCode::status))
                .toList();
    }

    public List<String> fields() {
        return Stream.of(explanation.fields().split(" "))
                .filter(field -> !field.isEmpty())
                .toList();
    }

    /** In Markdown: what it means, what to do, what became of the key, and its fields if it has any. */
    public List<String> describe() {
        return Stream.of(
                        explanation.meaning(),
                        explanation.advice(),
                        key.sentence,
                        fields().isEmpty() ? "" : "Fields: `" + String.join("`, `", fields()) + "`.")
                .filter(text -> !text.isEmpty())
                .toList();
    }
}
