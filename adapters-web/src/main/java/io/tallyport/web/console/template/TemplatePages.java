package io.tallyport.web.console.template;

import io.tallyport.application.ledger.Caller;
import io.tallyport.application.paging.PageRequest;
import io.tallyport.application.template.TemplateService;
import io.tallyport.domain.access.Resource;
import io.tallyport.domain.template.Template;
import io.tallyport.web.http.Scoped;
import java.util.Map;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.servlet.ModelAndView;

/** Templates and their versions. */
@Controller
@RequestMapping("/ledgers/{ledger}")
@Scoped(Resource.TEMPLATES)
class TemplatePages {
    private static final int PAGE = 25;

    private final TemplateService templates;

    TemplatePages(TemplateService templates) {
        this.templates = templates;
    }

    @GetMapping("/templates")
    ModelAndView templates(Caller caller, PageRequest page) {
        return new ModelAndView(
                "templates", "page", templates.list(caller.ledger(), new PageRequest(PAGE, page.cursor())));
    }

    @GetMapping("/templates/{id}")
    ModelAndView template(Caller caller, @PathVariable Template.Id id, PageRequest page) {
        return new ModelAndView(
                "template",
                Map.of("id", id, "page", templates.versions(caller.ledger(), id, new PageRequest(10, page.cursor()))));
    }
}
