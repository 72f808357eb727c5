package io.tallyport.web.bank;

import static java.util.Objects.requireNonNullElse;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.tags.Tag;
import io.tallyport.application.bank.Mirror;
import io.tallyport.application.bank.ReconciliationReports;
import io.tallyport.application.bank.ReconciliationService;
import io.tallyport.application.ledger.Caller;
import io.tallyport.application.memory.Budget;
import io.tallyport.application.paging.PageRequest;
import io.tallyport.application.write.DryRuns;
import io.tallyport.domain.access.Resource;
import io.tallyport.domain.account.AccountId;
import io.tallyport.domain.bank.Act;
import io.tallyport.domain.bank.BankIds;
import io.tallyport.domain.bank.Match;
import io.tallyport.domain.bank.PostBankLine;
import io.tallyport.domain.ledger.Outcome;
import io.tallyport.domain.ledger.RecordIds;
import io.tallyport.domain.transfer.Transfer;
import io.tallyport.web.http.Answers;
import io.tallyport.web.http.ApiJson;
import io.tallyport.web.http.Listing;
import io.tallyport.web.http.Loads;
import io.tallyport.web.http.Reports;
import io.tallyport.web.http.Scoped;
import io.tallyport.web.http.Streams;
import io.tallyport.web.http.Submission;
import io.tallyport.web.transfer.TransferBody;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping("/v1/ledgers/{ledger}/accounts/{id}")
@Tag(name = "Reconciliation")
@Scoped(Resource.RECONCILIATION)
class MatchController {
    record MatchRequest(
            @Nullable List<String> lines, @Nullable List<String> transfers) {}

    @Schema(example = "{\"account\": \"costs:bank\"}")
    record PostingRequest(AccountId account, @Nullable String description) {}

    record MatchBody(
            String id,
            Match.Rule rule,
            List<String> lines,
            List<String> transfers,
            BigDecimal amount,
            String matchedBy,
            Instant matchedAt,
            @Nullable String undoneBy,
            @Nullable Instant undoneAt) {
        static MatchBody of(Mirror of, Match match) {
            Act undone = match.undone();
            return new MatchBody(
                    of.id(BankIds.MATCH, match.number()),
                    match.rule(),
                    match.lines().stream()
                            .map(line -> of.id(BankIds.LINE, line))
                            .toList(),
                    match.transfers().stream()
                            .map(sequence -> RecordIds.TRANSFER.format(of.ledger(), sequence))
                            .toList(),
                    match.amount(),
                    match.made().by(),
                    match.made().at(),
                    undone == null ? null : undone.by(),
                    undone == null ? null : undone.at());
        }
    }

    private final ReconciliationService reconciliation;
    private final ReconciliationReports lists;
    private final DryRuns dryRuns;
    private final Reports reports;

    MatchController(
            ReconciliationService reconciliation, ReconciliationReports lists, DryRuns dryRuns, Reports reports) {
        this.reconciliation = reconciliation;
        this.lists = lists;
        this.dryRuns = dryRuns;
        this.reports = reports;
    }

    @PostMapping("/matches")
    @ResponseStatus(HttpStatus.CREATED)
    @Operation(summary = "Match lines and transfers whose sums are equal")
    @Loads(Budget.PAGE)
    ResponseEntity<MatchBody> createMatch(Caller caller, @PathVariable AccountId id, @RequestBody MatchRequest request)
            throws IOException {
        return Answers.created(
                reports.run(
                        0,
                        () -> reconciliation.match(
                                caller,
                                id,
                                requireNonNullElse(request.lines(), List.of()),
                                requireNonNullElse(request.transfers(), List.of()))),
                match -> MatchBody.of(new Mirror(caller.ledger(), id), match));
    }

    @GetMapping("/matches")
    @Operation(summary = "List matches, undone ones too, oldest first")
    @Loads(Loads.LATER)
    Listing<MatchBody> listMatches(Caller caller, @PathVariable AccountId id, PageRequest page) throws IOException {
        Mirror of = new Mirror(caller.ledger(), id);
        return Listing.of(
                reports.run(ReconciliationController.MATCHING, () -> lists.matches(of, page)),
                match -> MatchBody.of(of, match));
    }

    @GetMapping("/matches/{match}")
    @Operation(summary = "Read a match")
    @Loads(Loads.ONE_EVENT)
    MatchBody getMatch(Caller caller, @PathVariable AccountId id, @PathVariable String match) {
        Mirror of = new Mirror(caller.ledger(), id);
        return MatchBody.of(of, lists.match(of, match));
    }

    @DeleteMapping("/matches/{match}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    @Operation(summary = "Undo a match. Its lines are not matched automatically again.")
    @Loads(Loads.LATER)
    void deleteMatch(Caller caller, @PathVariable AccountId id, @PathVariable String match) throws IOException {
        reports.run(() -> {
            reconciliation.undo(caller, id, match);
            return true;
        });
    }

    @PostMapping("/bank-lines/{line}/postings")
    @ResponseStatus(HttpStatus.CREATED)
    @Operation(summary = "Post a line that the ledger lacks, once, and match it. It needs no idempotency key.")
    @Streams(json = TransferBody.class)
    @Loads(ReconciliationController.MATCHING)
    void postBankLine(
            Caller caller,
            @PathVariable AccountId id,
            @PathVariable String line,
            @RequestParam(required = false) @Nullable Boolean dryRun,
            @RequestBody PostingRequest posting,
            HttpServletRequest request,
            HttpServletResponse response)
            throws IOException {
        if (Submission.isDryRun(request)) {
            Object answer = reports.run(0, () -> {
                PostBankLine command = reconciliation.posting(
                        new Mirror(caller.ledger(), id), line, posting.account(), posting.description());
                return Submission.rehearse(dryRuns, caller, command.key(), command, TransferBody::of);
            });
            ApiJson.write(response, HttpServletResponse.SC_OK, MediaType.APPLICATION_JSON_VALUE, answer);
        } else {
            Outcome<Transfer> posted = reports.run(
                    0, () -> reconciliation.post(caller, id, line, posting.account(), posting.description()));
            ApiJson.write(
                    response,
                    HttpServletResponse.SC_CREATED,
                    MediaType.APPLICATION_JSON_VALUE,
                    TransferBody.of(posted, response));
        }
    }
}
