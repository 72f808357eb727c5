package io.tallyport.web.template;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.tags.Tag;
import io.tallyport.application.ledger.Caller;
import io.tallyport.application.memory.Budget;
import io.tallyport.application.memory.Footprint;
import io.tallyport.application.paging.PageRequest;
import io.tallyport.application.schedule.ScheduleReports;
import io.tallyport.application.template.TemplateService;
import io.tallyport.application.write.DryRuns;
import io.tallyport.domain.access.Resource;
import io.tallyport.domain.template.DefineTemplate;
import io.tallyport.domain.template.Template;
import io.tallyport.web.http.Answers;
import io.tallyport.web.http.FreeObject;
import io.tallyport.web.http.Listing;
import io.tallyport.web.http.Loads;
import io.tallyport.web.http.Scoped;
import io.tallyport.web.http.Submission;
import jakarta.servlet.http.HttpServletRequest;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping("/v1/ledgers/{ledger}/templates")
@Tag(name = "Rules")
@Scoped(Resource.TEMPLATES)
class TemplateController {
    @Schema(
            example =
                    "{\"id\": \"tip\", \"transfer\": {\"from\": \"{payer}\", \"to\": \"tips\", \"amount\": \"{amount}\"}}")
    record TemplateRequest(Template.Id id, FreeObject transfer) {}

    record TemplateBody(
            Template.Id id,
            long version,
            Map<String, Object> transfer,

            List<String> params,

            @Nullable List<String> warnings) {
        static TemplateBody of(Template template) {
            return of(template, List.of());
        }

        static TemplateBody of(Template template, List<String> warnings) {
            return new TemplateBody(
                    template.key(),
                    template.version(),
                    template.transfer(),
                    template.params(),
                    warnings.isEmpty() ? null : warnings);
        }
    }

    private final TemplateService templates;

    private final ScheduleReports schedules;
    private final DryRuns dryRuns;

    TemplateController(TemplateService templates, ScheduleReports schedules, DryRuns dryRuns) {
        this.schedules = schedules;
        this.dryRuns = dryRuns;
        this.templates = templates;
    }

    @PostMapping
    @ResponseStatus(HttpStatus.CREATED)
    @Operation(summary = "Store a template, or its next version")
    @Loads(Budget.PAGE / 2)
    ResponseEntity<TemplateBody> defineTemplate(
            Caller caller,
            @RequestBody TemplateRequest request,
            @RequestParam @Nullable Boolean dryRun,
            HttpServletRequest http) {
        DefineTemplate command =
                new DefineTemplate(request.id(), request.transfer().members());
        Function<Template, TemplateBody> body = version -> TemplateBody.of(
                version, version.version() == 1 ? List.of() : schedules.warningsFor(caller.ledger(), version));
        return Submission.isDryRun(http)
                ? ResponseEntity.ok(body.apply(dryRuns.decide(caller, TemplateService.permitted(caller, command))
                        .orElseThrow()))
                : Answers.created(templates.define(caller, command), body);
    }

    @GetMapping
    @Operation(summary = "List templates, in order of id")
    Listing<TemplateBody> listTemplates(Caller caller, PageRequest page) {
        return Listing.of(templates.list(caller.ledger(), page), TemplateBody::of);
    }

    @GetMapping("/{id}")
    @Operation(summary = "Read a template's latest version")
    @Loads(Footprint.LARGEST_BODY)
    TemplateBody getTemplate(Caller caller, @PathVariable Template.Id id) {
        return TemplateBody.of(templates.get(caller.ledger(), id));
    }

    @GetMapping("/{id}/versions")
    @Operation(summary = "List a template's versions, newest first")
    Listing<TemplateBody> listTemplateVersions(Caller caller, @PathVariable Template.Id id, PageRequest page) {
        return Listing.of(templates.versions(caller.ledger(), id, page), TemplateBody::of);
    }
}
