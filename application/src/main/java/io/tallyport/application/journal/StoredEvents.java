package io.tallyport.application.journal;

import io.tallyport.application.memory.Budget;
import io.tallyport.application.memory.Footprint;
import io.tallyport.application.paging.Page;
import io.tallyport.application.paging.PageRequest;
import io.tallyport.application.paging.Scan;
import io.tallyport.domain.ledger.Event;
import io.tallyport.domain.ledger.LedgerId;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;

/** Reads the events that are not transfers, in bounded memory. */
public record StoredEvents(EventStore events) {
    /** Newest first. */
    public Page<Event> search(LedgerId ledger, EventQuery query, long before, int limit, long bytes) {
        return pageOf(ledger, events.searchOutlines(ledger, query, before, limit + 1), limit, bytes);
    }

    /** The first of these, which are newest first. */
    public Page<Event> pageOf(LedgerId ledger, List<Outline> outlines, int limit, long bytes) {
        List<Event> found = new ArrayList<>();
        int count = load(ledger, outlines.subList(0, Math.min(limit, outlines.size())), bytes, found);
        found.sort(Comparator.comparingLong(Event::sequence).reversed());
        return new Page<>(
                found,
                count < outlines.size()
                        ? PageRequest.encode(outlines.get(count - 1).sequence())
                        : null);
    }

    public Page<Event> page(LedgerId ledger, EventQuery query, PageRequest page) {
        return search(ledger, query, page.before(), page.limit(), Budget.PAGE);
    }

    /** Hands over every match in a range, newest first and a few at a time. */
    public void forEachPage(LedgerId ledger, EventQuery query, long after, long through, Consumer<List<Event>> action) {
        new Scan<Outline>(
                        Footprint.ROWS_PER_PAGE,
                        last -> events
                                .searchOutlines(
                                        ledger,
                                        query,
                                        last.map(Outline::sequence).orElse(through + 1),
                                        Footprint.ROWS_PER_PAGE)
                                .stream()
                                .filter(outline -> outline.sequence() > after)
                                .toList())
                .forEachPage(outlines -> {
                    int done = 0;
                    while (done < outlines.size()) {
                        List<Event> found = new ArrayList<>();
                        done += load(ledger, outlines.subList(done, outlines.size()), Budget.PAGE / 2, found);
                        action.accept(found);
                    }
                });
    }

    private int load(LedgerId ledger, List<Outline> outlines, long bytes, List<Event> into) {
        return Outline.loadWithin(bytes, outlines, step -> {
            List<Event> loaded = events.find(ledger, Outline.sequences(step));
            into.addAll(loaded);
            return loaded;
        });
    }
}
