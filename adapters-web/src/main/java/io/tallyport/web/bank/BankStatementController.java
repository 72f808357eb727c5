package io.tallyport.web.bank;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import io.tallyport.application.bank.Mirror;
import io.tallyport.application.bank.ReconciliationReports;
import io.tallyport.application.bank.ReconciliationService;
import io.tallyport.application.ledger.Caller;
import io.tallyport.application.paging.PageRequest;
import io.tallyport.domain.access.Resource;
import io.tallyport.domain.account.AccountId;
import io.tallyport.domain.bank.Act;
import io.tallyport.domain.bank.BankIds;
import io.tallyport.domain.bank.BankStatement;
import io.tallyport.web.http.ApiJson;
import io.tallyport.web.http.Listing;
import io.tallyport.web.http.Loads;
import io.tallyport.web.http.Reports;
import io.tallyport.web.http.Scoped;
import io.tallyport.web.http.Streams;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping("/v1/ledgers/{ledger}/accounts/{id}/bank-statements")
@Tag(name = "Reconciliation")
@Scoped(Resource.RECONCILIATION)
class BankStatementController {
    record BankStatementBody(
            String upload,
            String format,
            @Nullable String bankAccount,
            Instant firstDay,
            Instant lastDay,
            @Nullable BigDecimal opening,
            @Nullable BigDecimal closing,
            long added,
            long known,
            String uploadedBy,
            Instant uploadedAt,
            @Nullable String removedBy,
            @Nullable Instant removedAt) {
        static BankStatementBody of(Mirror of, BankStatement statement) {
            BankStatement.Period period = statement.period();
            Act removed = statement.removed();
            return new BankStatementBody(
                    of.id(BankIds.UPLOAD, statement.upload()),
                    statement.format().replaceFirst("(?s):.*", ""),
                    statement.bankAccount().isEmpty() ? null : statement.bankAccount(),
                    period.firstDay(),
                    period.lastDay(),
                    period.opening(),
                    period.closing(),
                    statement.added().count(),
                    statement.added().lines() - statement.added().count(),
                    statement.made().by(),
                    statement.made().at(),
                    removed == null ? null : removed.by(),
                    removed == null ? null : removed.at());
        }
    }

    private final BankUploads uploads;
    private final ReconciliationService reconciliation;
    private final ReconciliationReports lists;
    private final Reports reports;

    BankStatementController(
            BankUploads uploads, ReconciliationService reconciliation, ReconciliationReports lists, Reports reports) {
        this.uploads = uploads;
        this.reconciliation = reconciliation;
        this.lists = lists;
        this.reports = reports;
    }

    @PostMapping
    @ResponseStatus(HttpStatus.CREATED)
    @Operation(summary = "Add the lines of a bank file, and match them")
    @Streams(json = BankUploads.BankUploadBody.class)
    @Loads(Loads.LATER)
    void uploadBankStatement(
            Caller caller,
            @PathVariable AccountId id,
            BankOptions options,
            HttpServletRequest request,
            HttpServletResponse response)
            throws IOException {
        if (options.file().dryRun()) {
            uploads.preview(caller, id, options, request, response);
        } else {
            ApiJson.write(
                    response,
                    HttpServletResponse.SC_CREATED,
                    MediaType.APPLICATION_JSON_VALUE,
                    uploads.add(caller, id, options, request));
        }
    }

    @GetMapping
    @Operation(summary = "List the statements that were uploaded, oldest first")
    Listing<BankStatementBody> listBankStatements(Caller caller, @PathVariable AccountId id, PageRequest page) {
        Mirror of = new Mirror(caller.ledger(), id);
        return Listing.of(lists.statements(of, page), statement -> BankStatementBody.of(of, statement));
    }

    @DeleteMapping("/{upload}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    @Operation(summary = "Take back the latest upload, with the lines that it added and their matches")
    @Loads(Loads.LATER)
    void removeBankUpload(Caller caller, @PathVariable AccountId id, @PathVariable String upload) throws IOException {
        reports.run(() -> {
            reconciliation.removeUpload(caller, id, upload);
            return true;
        });
    }
}
