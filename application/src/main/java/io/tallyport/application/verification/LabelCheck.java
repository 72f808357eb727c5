package io.tallyport.application.verification;

import io.tallyport.application.label.LabelShelf;
import io.tallyport.application.label.LabelStore;
import io.tallyport.application.memory.Footprint;
import io.tallyport.domain.label.Labels;
import io.tallyport.domain.ledger.Head;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** The keys of labels. Their values are in no event, so nothing can vouch for those. */
final class LabelCheck extends RecordCheck<Labels> {
    private final LabelStore labels;

    LabelCheck(Head head, Findings findings, RecordChecks stores) {
        super(head, findings, stores.events(), "label", "id");
        this.labels = stores.labels();
    }

    @Override
    List<Labels> find(List<String> ids) {
        return new LabelShelf(labels)
                .load(head.ledger(), ids.stream().map(Labels.Id::parse).toList());
    }

    @Override
    List<Labels> rowsAfter(Optional<Labels> last) {
        return labels.list(
                head.ledger(),
                last.map(Labels::key).orElse(new Labels.Id(Labels.Kind.ACCOUNT, "")),
                Footprint.ROWS_PER_PAGE);
    }

    @Override
    String id(Labels row) {
        return row.key().toString();
    }

    @Override
    Map<String, Object> data(Labels row) {
        return row.data();
    }

    @Override
    Set<String> incidental(Labels row) {
        return Set.of("changed");
    }
}
