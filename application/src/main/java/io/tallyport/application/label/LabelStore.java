package io.tallyport.application.label;

import io.tallyport.application.boundary.StoragePort;
import io.tallyport.application.boundary.Writes;
import io.tallyport.domain.Internal;
import io.tallyport.domain.label.Labels;
import io.tallyport.domain.ledger.LedgerId;
import java.util.Collection;
import java.util.List;

/** The {@code labels} table. A row whose values have all been erased stays, empty. */
@Internal
@StoragePort
public interface LabelStore {
    @Writes
    void insert(LedgerId ledger, List<Labels> labels);

    @Writes
    void update(LedgerId ledger, List<Labels> labels);

    List<Labels> find(LedgerId ledger, Labels.Kind kind, Collection<String> ids);

    /** In order of kind and id. */
    List<Labels> list(LedgerId ledger, Labels.Id after, int limit);
}
