package io.tallyport.domain.input;

import io.tallyport.domain.Internal;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A request that cannot be decided at all. Unlike a refusal it leaves no event and does not use up an idempotency
 * key.
 */
public final class Rejection extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** Why a request is rejected. */
    public enum Reason implements Coded {
        INVALID_REQUEST(
                "The request is malformed: a field is missing, unknown or unfit, or a file has a fault.",
                "errors row column columns bankAccounts",
                "Mend what `errors` names. The same request will fail again."),
        TOO_LARGE("Something is past a stated limit.", "errors", "Send less at a time."),
        NOT_FOUND(
                "Something in the path does not exist in this ledger.",
                "",
                "Check the id and the ledger. An id such as a transfer's works only in its own ledger."),
        ALREADY_EXISTS(
                "The id is taken by something with other values; or the file, match or occurrence has been dealt with already.",
                "import match transfer",
                "Read what exists, and see whether it is what you meant."),
        IDEMPOTENCY_KEY_REUSED(
                "The key belongs to another request. Nothing was done.",
                "",
                "Look the key up among the attempts. If this is a new payment, give it a new key, and find out why your keys repeat."),
        FORBIDDEN(
                "The API key's role, ledger, templates or policy do not allow this.",
                "scope account",
                "Use a key that may. Trying again will not help."),
        APPROVAL_REQUIRED(
                "It is above what the key's policy may move alone, and cannot wait for a person, as an item of a batch cannot.",
                "asset",
                "Send it by itself, so that it can be approved; or have someone send it who needs no approval."),
        IN_USE(
                "The policy is that of a key or a person.",
                "",
                "Revoke its keys, and take it out of the mapping for people."),
        RATE_LIMITED(
                "The key has sent more requests than its policy's `requestsPerSecond`.",
                "",
                "Wait as Retry-After says, and send the same request with the same key.");

        @SuppressWarnings("ImmutableEnumChecker") // It is a record of strings.
        private final Explanation explanation;

        Reason(String meaning, String fields, String advice) {
            explanation = new Explanation(meaning, fields, advice);
        }

        @Internal
        public Explanation explanation() {
            return explanation;
        }
    }

    private final Reason reason;
    private final @Nullable String field;
    private final String problem;
    private final transient Map<String, Object> facts;

    public Rejection(Reason reason, @Nullable String field, String problem, Map<String, Object> facts) {
        this(reason, field, problem, facts, false);
    }

    private Rejection(
            Reason reason, @Nullable String field, String problem, Map<String, Object> facts, boolean traced) {
        super(field == null ? problem : field + " " + problem, null, false, traced);
        this.reason = reason;
        this.field = field;
        this.problem = problem;
        this.facts = facts;
    }

    /** {@code problem} continues a sentence that starts with the field's name. */
    public static Rejection invalid(String field, String problem) {
        return new Rejection(Reason.INVALID_REQUEST, field, problem, Map.of());
    }

    public static Rejection tooLarge(String field, String problem) {
        return new Rejection(Reason.TOO_LARGE, field, problem, Map.of());
    }

    public static Rejection notFound(String kind, Object id) {
        return new Rejection(Reason.NOT_FOUND, null, "There is no " + kind + " " + id + ".", Map.of());
    }

    /** The facts are alternating names and values. */
    @Internal
    public static Rejection forbidden(String sentence, @Nullable Object... facts) {
        return new Rejection(Reason.FORBIDDEN, null, sentence, Json.object(facts));
    }

    public static Rejection alreadyExists(String kind, Object id) {
        return new Rejection(
                Reason.ALREADY_EXISTS,
                null,
                "The " + kind + " " + id + " already exists, with other values.",
                Map.of());
    }

    /** The same problem, under the name that the caller gave the value. */
    public Rejection at(String name) {
        return new Rejection(reason, name, problem, facts);
    }

    /** The same problem, one level down in the request: {@code amount} becomes {@code legs[1].amount}. */
    public Rejection within(String parent) {
        return at(field == null ? parent : parent + "." + field);
    }

    /** The same problem with this thread's stack trace. Others have none, since reading a file can raise millions. */
    public Rejection traced() {
        return new Rejection(reason, field, problem, facts, true);
    }

    public Reason reason() {
        return reason;
    }

    public @Nullable String field() {
        return field;
    }

    public String problem() {
        return problem;
    }

    public Map<String, Object> facts() {
        return facts;
    }
}
