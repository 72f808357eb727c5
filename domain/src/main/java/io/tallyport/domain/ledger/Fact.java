package io.tallyport.domain.ledger;

import io.tallyport.domain.input.Json;
import java.util.List;
import java.util.Map;

/** What an event says happened. */
public interface Fact {
    /** Such as {@code transfer.posted}. */
    String type();

    /** The event's {@code data}, as {@link Json} values. It is hashed, so a released form never changes. */
    Map<String, Object> data();

    /** The accounts under which the event is found. */
    List<String> accounts();
}
