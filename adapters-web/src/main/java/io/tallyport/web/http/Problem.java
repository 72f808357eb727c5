package io.tallyport.web.http;

import com.fasterxml.jackson.annotation.JsonAnyGetter;
import io.tallyport.domain.input.Json;
import io.tallyport.domain.input.Rejection;
import io.tallyport.domain.ledger.Refusal;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;

/** An RFC 9457 problem. Its facts, such as {@code account} and {@code available}, are fields beside the standard ones. */
public record Problem(
        String title,
        int status,
        String code,
        String detail,
        @JsonAnyGetter Map<String, Object> facts) {
    public static final String RETRY_AFTER_SECONDS = "1";

    public static Problem of(int status, String code, String detail) {
        return of(status, code, detail, Map.of());
    }

    private static Problem of(int status, String code, String detail, Map<String, Object> facts) {
        return new Problem(HttpStatus.valueOf(status).getReasonPhrase(), status, code, detail, new TreeMap<>(facts));
    }

    public static Problem of(Refusal refusal) {
        return of(422, refusal.code().code(), refusal.detail(), refusal.facts());
    }

    public static Problem of(Rejection rejection) {
        int status = switch (rejection.reason()) {
            case INVALID_REQUEST -> 400;
            case NOT_FOUND -> 404;
            case FORBIDDEN -> 403;
            case ALREADY_EXISTS, IN_USE -> 409;
            case TOO_LARGE -> 413;
            case IDEMPOTENCY_KEY_REUSED, APPROVAL_REQUIRED -> 422;
            case RATE_LIMITED -> 429;
        };
        Map<String, Object> facts = new TreeMap<>(rejection.facts());
        String detail = String.valueOf(rejection.getMessage());
        if (rejection.field() != null) {
            facts.put("errors", List.of(Json.object("field", rejection.field(), "detail", rejection.problem())));
        }
        return of(status, rejection.reason().code(), detail.endsWith(".") ? detail : detail + ".", facts);
    }

    public static Problem unavailable(String why) {
        return of(503, "unavailable", why + " Send the request again, with the same idempotency key.");
    }

    public static Problem internal() {
        return of(500, "internal_error", "The request failed and was rolled back. The service's log has the cause.");
    }

    public void writeTo(HttpServletResponse response) throws IOException {

        if (status == 503 || status == 429) {
            response.setHeader(HttpHeaders.RETRY_AFTER, RETRY_AFTER_SECONDS);
        }
        ApiJson.write(response, status, MediaType.APPLICATION_PROBLEM_JSON_VALUE, this);
    }
}
