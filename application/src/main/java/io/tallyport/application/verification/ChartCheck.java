package io.tallyport.application.verification;

import io.tallyport.application.account.ChartStore;
import io.tallyport.application.memory.Footprint;
import io.tallyport.domain.account.ChartLine;
import io.tallyport.domain.ledger.Event;
import io.tallyport.domain.ledger.Head;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The lines of the chart. */
final class ChartCheck extends RecordCheck<ChartLine> {
    private final ChartStore chart;

    ChartCheck(Head head, Findings findings, RecordChecks stores) {
        super(head, findings, stores.events(), "chart", "id");
        this.chart = stores.chart();
    }

    @Override
    int step() {
        return Footprint.BODIES_PER_STEP;
    }

    @Override
    List<ChartLine> find(List<String> ids) {
        return chart.find(head.ledger(), ids);
    }

    @Override
    List<ChartLine> rowsAfter(Optional<ChartLine> last) {
        return chart.list(head.ledger(), last.map(this::id).orElse(""), step());
    }

    @Override
    String id(ChartLine row) {
        return row.key().value();
    }

    @Override
    Map<String, Object> data(ChartLine row) {
        return row.data();
    }

    @Override
    boolean isRemoval(Event event) {
        return event.fact().type().equals(ChartLine.REMOVED);
    }
}
