package io.tallyport.application.journal;

import io.tallyport.domain.input.Times;
import io.tallyport.domain.transfer.Entry;
import java.time.Instant;

/** A stored entry, with the sequence and times of its transfer. */
public record EntryLine(long sequence, Instant recordedAt, Instant effectiveAt, Entry entry) {
    /** A place in an account's history. */
    public record Position(Instant time, long version) implements Comparable<Position> {
        /** Before and after every time that can be stored. */
        public static final Position START = after(Instant.parse("1800-01-01T00:00:00Z"));

        public static final Position END = after(Instant.parse("9999-12-31T23:59:59.999999Z"));

        /** After every entry at or before {@code time}. */
        public static Position after(Instant time) {
            return new Position(time, Long.MAX_VALUE);
        }

        public static Position parse(String text) {
            String[] parts = text.split(" ", 2);
            return new Position(Times.checked("cursor", Instant.parse(parts[0])), Long.parseLong(parts[1]));
        }

        @Override
        public int compareTo(Position other) {
            int byTime = time.compareTo(other.time);
            return byTime != 0 ? byTime : Long.compare(version, other.version);
        }

        @Override
        public String toString() {
            return time + " " + version;
        }
    }

    public Position recorded() {
        return new Position(recordedAt, entry.version());
    }

    public Position effective() {
        return new Position(effectiveAt, entry.version());
    }
}
