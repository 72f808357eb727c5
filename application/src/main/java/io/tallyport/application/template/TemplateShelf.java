package io.tallyport.application.template;

import io.tallyport.application.memory.Footprint;
import io.tallyport.application.write.Shelf;
import io.tallyport.domain.Internal;
import io.tallyport.domain.ledger.Change;
import io.tallyport.domain.ledger.LedgerId;
import io.tallyport.domain.template.Template;
import java.util.List;

/** Templates for the writer. */
@Internal
public record TemplateShelf(TemplateStore templates) implements Shelf<Template.Id, Template> {
    @Override
    public Class<Template> type() {
        return Template.class;
    }

    @Override
    public List<Template> load(LedgerId ledger, List<Template.Id> keys) {
        return templates.find(ledger, keys.stream().map(Template.Id::value).toList());
    }

    @Override
    public void store(LedgerId ledger, List<Change<Template>> changes) {
        Shelf.insertOrUpdate(changes, first -> templates.insert(ledger, first), next -> templates.update(ledger, next));
    }

    @Override
    public long[] bounds(LedgerId ledger, List<Template.Id> keys) {
        return keys.stream().mapToLong(key -> Footprint.LARGEST_BODY).toArray();
    }

    @Override
    public long footprint(Template template) {
        return Footprint.ofBody(template.transfer());
    }

    @Override
    public boolean isWorthCaching(Template template) {
        return true;
    }
}
