package io.tallyport.domain.schedule;

import io.tallyport.domain.input.Coded;

/** A schedule can be paused and resumed until it is cancelled, or completed by its last occurrence. */
public enum ScheduleStatus implements Coded {
    ACTIVE,
    PAUSED,
    CANCELLED,
    COMPLETED
}
