package io.tallyport.application.search;

import io.tallyport.domain.Internal;
import io.tallyport.domain.input.Times;
import java.time.Instant;

/** A transfer's place in the order of effective time. */
@Internal
public record Place(Instant at, long sequence) implements Comparable<Place> {
    /** Before everything that takes effect at this instant or later. */
    static Place before(Instant instant) {
        return new Place(Times.micros(instant), 0);
    }

    static Place parse(String text) {
        String[] parts = text.split(" ", 2);
        return new Place(Times.checked("cursor", Instant.parse(parts[0])), Long.parseLong(parts[1]));
    }

    @Override
    public int compareTo(Place other) {
        return at.equals(other.at) ? Long.compare(sequence, other.sequence) : at.compareTo(other.at);
    }

    @Override
    public String toString() {
        return at + " " + sequence;
    }
}
