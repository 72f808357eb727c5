package io.tallyport.web.attempt;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import io.tallyport.application.attempt.Attempt;
import io.tallyport.application.attempt.AttemptQuery;
import io.tallyport.application.attempt.AttemptService;
import io.tallyport.application.ledger.Caller;
import io.tallyport.application.paging.PageRequest;
import io.tallyport.domain.access.Resource;
import io.tallyport.domain.account.AccountId;
import io.tallyport.domain.ledger.IdempotencyKey;
import io.tallyport.web.http.Listing;
import io.tallyport.web.http.Loads;
import io.tallyport.web.http.Scoped;
import java.time.Instant;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

@RestController
@Tag(name = "Transfers")
@Scoped(Resource.TRANSFERS)
class AttemptController {
    record AttemptBody(
            Attempt.Result outcome,
            @Nullable String code,
            String idempotencyKey,
            String keyId,
            String subject,
            Instant recordedAt,

            @Nullable Long sequence,

            Map<String, Object> data) {
        static AttemptBody of(Attempt attempt) {
            return new AttemptBody(
                    attempt.outcome(),
                    attempt.code(),
                    attempt.idempotencyKey(),
                    attempt.actor(),
                    attempt.subject(),
                    attempt.recordedAt(),
                    attempt.outcome() == Attempt.Result.FAILED ? null : attempt.sequence(),
                    attempt.data());
        }
    }

    private final AttemptService attempts;

    AttemptController(AttemptService attempts) {
        this.attempts = attempts;
    }

    @GetMapping("/v1/ledgers/{ledger}/attempts")
    @Operation(summary = "List every try to move money, newest first")
    @Loads(AttemptService.PAGE_BYTES)
    Listing<AttemptBody> listAttempts(
            Caller caller,
            @RequestParam Attempt.@Nullable Result outcome,
            @RequestParam @Nullable AccountId account,
            @RequestParam @Nullable IdempotencyKey idempotencyKey,
            PageRequest page) {
        return Listing.of(
                attempts.list(caller.ledger(), new AttemptQuery(outcome, account, idempotencyKey), page),
                AttemptBody::of);
    }
}
