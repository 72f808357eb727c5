package io.tallyport.jpa.template;

import io.tallyport.application.template.TemplateStore;
import io.tallyport.domain.ledger.LedgerId;
import io.tallyport.domain.template.Template;
import io.tallyport.jpa.support.Sessions;
import java.util.Collection;
import java.util.List;

class JpaTemplateStore implements TemplateStore {
    private static final String OF_LEDGER = "from TemplateEntity t where t.pk.ledger = :ledger and ";

    private final Sessions sessions;

    JpaTemplateStore(Sessions sessions) {
        this.sessions = sessions;
    }

    @Override
    public void insert(LedgerId ledger, List<Template> templates) {
        sessions.insert(templates, template -> new TemplateEntity(ledger, template));
    }

    @Override
    public void update(LedgerId ledger, List<Template> templates) {
        sessions.update(templates, template -> new TemplateEntity(ledger, template));
    }

    @Override
    public List<Template> find(LedgerId ledger, Collection<String> ids) {
        return sessions.select(TemplateEntity.class, ledger, OF_LEDGER + "is_among(t.pk.id, :ids)")
                .withTexts("ids", ids)
                .list(TemplateEntity::toTemplate);
    }

    @Override
    public List<Template> list(LedgerId ledger, String after, int limit) {
        return sessions.select(TemplateEntity.class, ledger, OF_LEDGER + "t.pk.id > :after order by t.pk.id")
                .with("after", after)
                .limit(limit)
                .list(TemplateEntity::toTemplate);
    }
}
