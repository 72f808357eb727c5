package io.tallyport.web.report;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import io.tallyport.application.ledger.Caller;
import io.tallyport.application.report.Verification;
import io.tallyport.application.report.VerificationService;
import io.tallyport.domain.access.Resource;
import io.tallyport.web.http.Loads;
import io.tallyport.web.http.Reports;
import io.tallyport.web.http.Scoped;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping("/v1/ledgers/{ledger}")
@Tag(name = "Books")
@Scoped(Resource.REPORTS)
class VerificationController {
    record FindingBody(
            Verification.Kind kind,
            @Nullable Long sequence,
            @Nullable String transfer,
            @Nullable String account,
            String detail) {}

    record VerificationBody(boolean ok, long sequence, String hash, List<FindingBody> problems) {}

    private final VerificationService verifications;
    private final Reports reports;

    VerificationController(VerificationService verifications, Reports reports) {
        this.verifications = verifications;
        this.reports = reports;
    }

    @GetMapping("/verification")
    @Operation(summary = "Recompute the hash chain, and rebuild all current state from it")
    @Loads(Loads.LATER)
    VerificationBody verifyLedger(Caller caller) throws IOException {
        Verification result = reports.run(() -> verifications.verify(caller.ledger()));
        return new VerificationBody(
                result.ok(),
                result.sequence(),
                result.hash(),
                result.problems().stream()
                        .map(found -> new FindingBody(
                                found.kind(), found.sequence(), found.transfer(), found.account(), found.detail()))
                        .toList());
    }
}
