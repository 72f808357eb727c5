package io.tallyport.application.template;

import io.tallyport.application.boundary.StoragePort;
import io.tallyport.application.boundary.Writes;
import io.tallyport.domain.Internal;
import io.tallyport.domain.ledger.LedgerId;
import io.tallyport.domain.template.Template;
import java.util.Collection;
import java.util.List;

/** The {@code templates} table, which has the latest version of each. */
@Internal
@StoragePort
public interface TemplateStore {
    @Writes
    void insert(LedgerId ledger, List<Template> templates);

    @Writes
    void update(LedgerId ledger, List<Template> templates);

    List<Template> find(LedgerId ledger, Collection<String> ids);

    /** In order of id. */
    List<Template> list(LedgerId ledger, String after, int limit);
}
