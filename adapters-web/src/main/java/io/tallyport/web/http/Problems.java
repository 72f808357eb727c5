package io.tallyport.web.http;

import io.tallyport.application.boundary.Transactions;
import io.tallyport.application.boundary.UnavailableException;
import io.tallyport.domain.input.Rejection;
import io.tallyport.domain.ledger.RefusedException;
import org.apache.tomcat.util.http.InvalidParameterException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.http.converter.HttpMessageNotReadableException;
import org.springframework.security.web.firewall.RequestRejectedException;
import org.springframework.stereotype.Component;
import org.springframework.web.ErrorResponse;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.method.annotation.MethodArgumentTypeMismatchException;
import tools.jackson.core.JacksonException;

/** Says what any exception means to the caller. */
@Component
public class Problems {
    /** It quotes nothing, since the malformed part may hold a key. */
    public static final String MALFORMED =
            "The address or a header of this request is malformed or too long. Percent-encode characters such as |, and leave out control characters.";

    private static final Logger LOG = LoggerFactory.getLogger(Problems.class);
    private final Transactions transactions;

    Problems(Transactions transactions) {
        this.transactions = transactions;
    }

    public Problem of(Throwable thrown) {
        if (thrown instanceof Rejection rejection) {
            return Problem.of(rejection);
        }
        if (thrown instanceof RefusedException refused) {
            return Problem.of(refused.refusal());
        }
        if (thrown instanceof JacksonException && thrown.getCause() instanceof UnavailableException unwritable) {
            return of(unwritable);
        }
        if (thrown instanceof UnavailableException) {
            return Problem.unavailable(String.valueOf(thrown.getMessage()));
        }
        if (thrown instanceof MethodArgumentTypeMismatchException mismatch) {
            return Problem.of(explain(mismatch));
        }
        if (thrown instanceof HttpMessageNotReadableException) {
            return Problem.of(Rejection.invalid("body", "must be a JSON object"));
        }
        if (thrown instanceof RequestRejectedException) {
            return ofStatus(400, MALFORMED);
        }
        if (thrown instanceof InvalidParameterException) {
            return Problem.of(Rejection.invalid("query", "is not validly encoded, or has too many parameters"));
        }
        if (thrown instanceof ErrorResponse error && error.getStatusCode().is4xxClientError()) {
            return ofStatus(
                    error.getStatusCode().value(),
                    String.valueOf(error.getBody().getDetail()));
        }
        if (transactions.isTransient(thrown)) {
            return Problem.unavailable("The database is busy or out of reach.");
        }
        LOG.error("A request failed", thrown);
        return Problem.internal();
    }

    /** For what the server itself turns away, before any route. */
    public static Problem ofStatus(int status, String detail) {
        return switch (status) {
            case 403 -> Problem.of(403, "forbidden", detail);
            case 404 -> Problem.of(404, "not_found", "There is nothing at this address.");
            case 501, 505 -> Problem.of(status, "invalid_request", detail);
            case 503 -> Problem.unavailable("The service is starting or stopping.");
            default -> status < 500 ? Problem.of(status, "invalid_request", detail) : Problem.internal();
        };
    }

    private static Rejection explain(MethodArgumentTypeMismatchException mismatch) {
        if (mismatch.getParameter().hasParameterAnnotation(PathVariable.class)) {
            return Rejection.notFound("record with this", mismatch.getName());
        }
        return mismatch.getMostSpecificCause() instanceof Rejection rejection
                ? rejection.at(mismatch.getName())
                : Rejection.invalid(
                        mismatch.getName(),
                        mismatch.getRequiredType() == boolean.class
                                ? "must be true or false"
                                : "must be a whole number");
    }
}
