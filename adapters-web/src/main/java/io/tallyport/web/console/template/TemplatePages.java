package io.tallyport.web.console.template;

import static java.util.Objects.requireNonNull;

import io.tallyport.application.ledger.Caller;
import io.tallyport.application.paging.PageRequest;
import io.tallyport.application.schedule.ScheduleReports;
import io.tallyport.application.template.TemplateService;
import io.tallyport.application.write.DryRuns;
import io.tallyport.domain.access.Resource;
import io.tallyport.domain.input.Json;
import io.tallyport.domain.input.Sha256;
import io.tallyport.domain.ledger.Outcome;
import io.tallyport.domain.template.DefineTemplate;
import io.tallyport.domain.template.Template;
import io.tallyport.web.console.ConfirmationStep;
import io.tallyport.web.console.Form;
import io.tallyport.web.console.Format;
import io.tallyport.web.http.Scoped;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.servlet.ModelAndView;

/** Templates: their versions, and writing and trying the next. */
@Controller
@RequestMapping("/ledgers/{ledger}/templates")
@Scoped(Resource.TEMPLATES)
class TemplatePages {
    private static final int PAGE = 25;
    private static final String EDITOR = "template-edit";

    /** A version, and its fields as the form has them. */
    public record Version(long number, Map<String, String> fields) {}

    private final TemplateService templates;
    private final ScheduleReports schedules;
    private final DryRuns dryRuns;

    TemplatePages(TemplateService templates, ScheduleReports schedules, DryRuns dryRuns) {
        this.templates = templates;
        this.schedules = schedules;
        this.dryRuns = dryRuns;
    }

    @GetMapping
    ModelAndView list(Caller caller, PageRequest page) {
        return new ModelAndView(
                "templates", "page", templates.list(caller.ledger(), new PageRequest(PAGE, page.cursor())));
    }

    /** A template may be called "new", so the form has no path of its own. */
    @GetMapping(params = "new")
    String form(Caller caller) {
        return EDITOR;
    }

    @GetMapping("/{id}")
    String show(
            Caller caller, @PathVariable Template.Id id, PageRequest page, HttpServletRequest request, Model model) {
        Format format = new Format(request);
        model.addAttribute("id", id)
                .addAttribute(
                        "page",
                        templates
                                .versions(caller.ledger(), id, new PageRequest(10, page.cursor()))
                                .map(version ->
                                        new Version(version.version(), TemplateFields.of(version.transfer(), format))));
        return "template";
    }

    @GetMapping("/{id}/edit")
    String edit(Caller caller, @PathVariable Template.Id id, HttpServletRequest request, Model model) {
        Template latest = templates.get(caller.ledger(), id);
        Map<String, String> fields = new HashMap<>(TemplateFields.of(latest.transfer(), new Format(request)));
        fields.put("id", id.value());
        model.addAttribute("form", fields).addAttribute("params", latest.params());
        return EDITOR;
    }

    /** It is saved only as it was last checked, so that nobody misses a warning. */
    @PostMapping
    String write(
            Caller caller,
            @RequestParam(defaultValue = "") String step,
            HttpServletRequest request,
            HttpServletResponse response,
            Model model) {
        Form form = Form.of(request);
        return Form.attempt(
                model,
                response,
                () -> {
                    Map<String, Object> body = TemplateFields.read(form);
                    if (step.equals(TemplateFields.JSON)) {
                        model.addAttribute(
                                "form",
                                form.with(TemplateFields.JSON, new Format(request).json(body))
                                        .values());
                        return EDITOR;
                    }
                    DefineTemplate command =
                            new DefineTemplate(form.required("id", "The name", Template.Id::new), body);
                    String seal = Sha256.hex(form.text("id") + Json.canonical(body));
                    if (step.equals("save") && seal.equals(form.text("checked"))) {
                        return Form.redirect(
                                caller,
                                "/templates/"
                                        + templates
                                                .define(caller, command)
                                                .orElseThrow()
                                                .key());
                    }
                    Outcome<Template> outcome = dryRuns.decide(caller, TemplateService.permitted(caller, command));
                    Template version = outcome.orElseThrow();
                    model.addAttribute("params", version.params())
                            .addAttribute("seal", outcome.replayed() ? null : seal)
                            .addAttribute("next", version.version())
                            .addAttribute(
                                    "warnings",
                                    version.version() == 1 || outcome.replayed()
                                            ? List.of()
                                            : schedules.warningsFor(caller.ledger(), version));
                    tryOut(caller, version, form, model);
                    return EDITOR;
                },
                () -> EDITOR);
    }

    private void tryOut(Caller caller, Template version, Form form, Model model) {
        if (version.params().stream().allMatch(name -> form.text("param." + name) != null)) {
            Map<String, String> given = version.params().stream()
                    .collect(Collectors.toMap(name -> name, name -> requireNonNull(form.text("param." + name))));
            model.addAttribute("tried", ConfirmationStep.rehearse(dryRuns, caller, version.filledWith(given)));
        }
    }
}
