package io.tallyport.application.account;

import io.tallyport.application.memory.Footprint;
import io.tallyport.application.paging.Scan;
import io.tallyport.application.write.Shelf;
import io.tallyport.domain.Internal;
import io.tallyport.domain.account.Activity;
import io.tallyport.domain.account.Limit;
import io.tallyport.domain.account.Usage;
import io.tallyport.domain.hold.Hold;
import io.tallyport.domain.ledger.Change;
import io.tallyport.domain.ledger.LedgerId;
import java.time.Instant;
import java.util.List;

/** What a new limit finds used. It follows from the history, so nothing is stored. */
@Internal
public record ActivityShelf(ActivityStore activity) implements Shelf<Activity.Id, Activity> {
    @Override
    public Class<Activity> type() {
        return Activity.class;
    }

    @Override
    public List<Activity> load(LedgerId ledger, List<Activity.Id> keys) {
        return keys.stream().map(key -> new Activity(key, usage(ledger, key))).toList();
    }

    public Usage usage(LedgerId ledger, Activity.Id key) {
        boolean debits = key.side() == Limit.Side.DEBITS;
        Instant since = key.window().start();
        ActivityStore.Sum moved = activity.moved(ledger, key.of(), debits, since);
        Usage used = key.window().plus(moved.amount(), moved.count());
        if (debits) {
            ActivityStore.Sum reserved = activity.reserved(ledger, key.of(), since);
            used = used.plus(reserved.amount(), reserved.count());
            int step = Footprint.ROWS_PER_PAGE / 8;
            Scan<Hold> raised = new Scan<>(
                    step,
                    last -> activity.raised(
                            ledger, key.of(), since, last.map(Hold::sequence).orElse(0L), step));
            while (raised.peek() != null) {
                used = raised.take().usage(key.of(), key.side(), used);
            }
        }
        return used;
    }

    @Override
    public void store(LedgerId ledger, List<Change<Activity>> changes) {}
}
