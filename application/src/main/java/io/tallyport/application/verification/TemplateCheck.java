package io.tallyport.application.verification;

import io.tallyport.application.memory.Footprint;
import io.tallyport.application.template.TemplateStore;
import io.tallyport.domain.ledger.Head;
import io.tallyport.domain.template.Template;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The latest version of each template. */
final class TemplateCheck extends RecordCheck<Template> {
    private final TemplateStore templates;

    TemplateCheck(Head head, Findings findings, RecordChecks stores) {
        super(head, findings, stores.events(), "template", "id");
        this.templates = stores.templates();
    }

    @Override
    int step() {
        return Footprint.BODIES_PER_STEP;
    }

    @Override
    List<Template> find(List<String> ids) {
        return templates.find(head.ledger(), ids);
    }

    @Override
    List<Template> rowsAfter(Optional<Template> last) {
        return templates.list(head.ledger(), last.map(this::id).orElse(""), step());
    }

    @Override
    String id(Template row) {
        return row.key().value();
    }

    @Override
    Map<String, Object> data(Template row) {
        return row.data();
    }
}
