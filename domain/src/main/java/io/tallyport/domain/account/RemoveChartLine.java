package io.tallyport.domain.account;

import io.tallyport.domain.input.Json;
import io.tallyport.domain.input.Rejection;
import io.tallyport.domain.ledger.Book;
import io.tallyport.domain.ledger.Command;
import io.tallyport.domain.ledger.Decision;
import io.tallyport.domain.ledger.Needs;
import io.tallyport.domain.ledger.Note;
import java.util.List;

/** Takes a line out of the chart. Its accounts stay, and get the type of the next longest prefix. */
public record RemoveChartLine(ChartLine.Prefix prefix) implements Command<ChartLine> {
    @Override
    public String subject() {
        return "chart";
    }

    @Override
    public void declare(Needs needs) {
        needs.want(prefix);
        needs.want(Chart.Id.OF_LEDGER);
    }

    @Override
    public Decision<ChartLine> decide(Book book) {
        ChartLine line = book.find(prefix)
                .filter(found -> !found.removed())
                .orElseThrow(() -> Rejection.notFound("line in the chart for", prefix));
        ChartLine removed = new ChartLine(prefix, line.type(), line.name(), null, true);
        return Decision.accept(
                removed,
                List.of(removed, Chart.in(book).with(removed)),
                new Note(ChartLine.REMOVED, Json.object("id", prefix)));
    }
}
