package com.example.bookshop;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;

/** The ledger takes its time from the application's {@code Clock} bean, which in the tests is this. */
class MovableClock extends Clock {
    private volatile Duration lead = Duration.ZERO;

    synchronized void advance(Duration more) {
        lead = lead.plus(more);
    }

    @Override
    public Instant instant() {
        return Instant.now().plus(lead);
    }

    @Override
    public ZoneId getZone() {
        return ZoneOffset.UTC;
    }

    @Override
    public Clock withZone(ZoneId zone) {
        return Clock.fixed(instant(), zone);
    }
}
