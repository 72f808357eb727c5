package io.tallyport.application.bank;

import io.tallyport.domain.Internal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The earliest and the latest of the unmatched items on the other side that have an item's amount and are near it. */
@Internal
public record Candidates(
        long item, @Nullable Long earliest, @Nullable Long latest) {
    /** By item, its sole candidate. */
    public static Map<Long, Long> sole(List<Candidates> found) {
        Map<Long, Long> sole = new HashMap<>();
        for (Candidates candidates : found) {
            if (candidates.earliest() != null && candidates.earliest().equals(candidates.latest())) {
                sole.put(candidates.item(), candidates.earliest());
            }
        }
        return sole;
    }
}
