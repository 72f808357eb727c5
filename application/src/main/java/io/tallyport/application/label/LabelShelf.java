package io.tallyport.application.label;

import io.tallyport.application.memory.Footprint;
import io.tallyport.application.write.Shelf;
import io.tallyport.domain.Internal;
import io.tallyport.domain.label.Labels;
import io.tallyport.domain.ledger.Change;
import io.tallyport.domain.ledger.LedgerId;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** Labels for the writer. They are not kept between groups, so no erased value lingers on another node. */
@Internal
public record LabelShelf(LabelStore labels) implements Shelf<Labels.Id, Labels> {
    @Override
    public Class<Labels> type() {
        return Labels.class;
    }

    @Override
    public List<Labels> load(LedgerId ledger, List<Labels.Id> keys) {
        List<Labels> found = new ArrayList<>();
        keys.stream()
                .collect(Collectors.groupingBy(Labels.Id::kind, Collectors.mapping(Labels.Id::id, Collectors.toList())))
                .forEach((kind, ids) -> found.addAll(labels.find(ledger, kind, ids)));
        return found;
    }

    @Override
    public void store(LedgerId ledger, List<Change<Labels>> changes) {
        Shelf.insertOrUpdate(changes, added -> labels.insert(ledger, added), changed -> labels.update(ledger, changed));
    }

    @Override
    public long footprint(Labels record) {
        return Footprint.RECORD + 3L * record.values().bytes();
    }
}
