package io.tallyport.web.admin;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.tags.Tag;
import io.tallyport.application.time.Sandbox;
import io.tallyport.domain.input.Rejection;
import io.tallyport.web.http.Scoped;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.web.bind.annotation.ModelAttribute;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RestController;

@RestController
@Tag(name = "Administration")
@Scoped({})
class SandboxController {
    @Schema(example = "{\"advance\": \"P1M\"}")
    record ClockRequest(@Nullable String advance, @Nullable Instant to) {}

    record SandboxTime(Instant now) {}

    private final Optional<Sandbox> sandbox;

    SandboxController(Optional<Sandbox> sandbox) {
        this.sandbox = sandbox;
    }

    /** Runs before the body is read, so that any request outside a sandbox is a 404. */
    @ModelAttribute
    void requireASandbox() {
        if (sandbox.isEmpty()) {
            throw new Rejection(
                    Rejection.Reason.NOT_FOUND,
                    null,
                    "This service is no sandbox, so its clock cannot be moved. Start one with --sandbox.",
                    Map.of());
        }
    }

    @PostMapping("/v1/sandbox/clock")
    @Operation(summary = "Move a sandbox's time forward")
    SandboxTime moveClock(@RequestBody ClockRequest request) {
        if (request.advance() != null && request.to() == null) {
            return new SandboxTime(sandbox.orElseThrow().advance(request.advance()));
        }
        if (request.to() != null && request.advance() == null) {
            return new SandboxTime(sandbox.orElseThrow().moveTo(request.to()));
        }
        throw Rejection.invalid("advance", "or to is required, and not both");
    }
}
