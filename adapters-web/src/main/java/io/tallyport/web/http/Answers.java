package io.tallyport.web.http;

import io.tallyport.domain.ledger.Outcome;
import jakarta.servlet.http.HttpServletResponse;
import java.util.function.Function;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;

/** Turns the ledger's outcomes into responses. */
public final class Answers {
    public static final String REPLAYED = "Idempotent-Replayed";

    private Answers() {}

    /** The result of a request with an idempotency key. A refusal is thrown, and answered as a problem. */
    public static <R> R keyed(Outcome<R> outcome, HttpServletResponse response) {
        if (outcome.replayed()) {
            response.setHeader(REPLAYED, "true");
        }
        return outcome.orElseThrow();
    }

    /** 201 for something new, and 200 for the same again. */
    public static <R, B> ResponseEntity<B> created(Outcome<R> outcome, Function<R, B> body) {
        return ResponseEntity.status(outcome.replayed() ? HttpStatus.OK : HttpStatus.CREATED)
                .body(body.apply(outcome.orElseThrow()));
    }
}
