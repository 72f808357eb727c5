package io.tallyport.application.journal;

import io.tallyport.application.memory.Footprint;
import io.tallyport.domain.ledger.Event;
import io.tallyport.domain.ledger.Origin;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What storage knows of an event without reading its body: enough to tell a replay from a reused key, and how much
 * memory the body can take.
 *
 * @param legs 0 for an event that is no transfer
 * @param storedBytes of its texts and JSON, as they lie on disk
 * @param compressed whether any of those is, in which case its size says little
 */
public record Outline(
        long sequence, @Nullable String key, long fingerprint, int legs, long storedBytes, boolean compressed) {
    private static final int PARSED_PER_STORED_BYTE = 16;
    private static final int PARSED_PER_COMPRESSED_BYTE = 64;

    /** For storage that has read the body anyway. */
    static Outline of(long sequence, Origin origin, int legs) {
        return new Outline(sequence, origin.keyOrNull(), origin.fingerprint(), legs, 0, true);
    }

    public boolean isTransfer() {
        return legs > 0;
    }

    /** The most that the event's {@link Footprint} can be. */
    public long bound() {
        long parsed = Footprint.RECORD + PARSED_PER_STORED_BYTE * storedBytes;
        if (isTransfer()) {
            return legs * Footprint.LEG
                    + (compressed ? Footprint.LARGEST_ROW : Math.min(parsed, Footprint.LARGEST_ROW));
        }
        return compressed ? Math.max(Footprint.LARGEST_EVENT, PARSED_PER_COMPRESSED_BYTE * storedBytes) : parsed;
    }

    /** Hands the first outlines to {@code load} in steps that fit in what is left of {@code bytes} or are one event, until little is left. Returns how many. */
    static int loadWithin(long bytes, List<Outline> outlines, Function<List<Outline>, List<Event>> load) {
        long left = bytes;
        int done = 0;
        while (done < outlines.size() && left >= bytes / 8) {
            int end = done + 1;
            long step = outlines.get(done).bound();
            while (end < outlines.size() && step + outlines.get(end).bound() <= left) {
                step += outlines.get(end++).bound();
            }
            for (Event event : load.apply(outlines.subList(done, end))) {
                left -= Footprint.of(event.fact());
            }
            done = end;
        }
        return done;
    }

    static List<Long> sequences(List<Outline> outlines) {
        return outlines.stream().map(Outline::sequence).toList();
    }
}
