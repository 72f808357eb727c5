package io.tallyport.application.time;

import static java.util.Objects.requireNonNull;

import io.tallyport.domain.Internal;
import io.tallyport.domain.input.Times;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;

/** The real time plus a lead, which only grows. */
@Internal
public final class SandboxClock extends Clock {
    private final Clock real;
    private final AtomicReference<Duration> lead;
    private final Consumer<Duration> keep;

    /** {@code keep} stores each new lead before anyone sees it, so that a crash cannot turn time back. */
    public SandboxClock(Clock real, Duration lead, Consumer<Duration> keep) {
        this(real, new AtomicReference<>(lead), keep);
    }

    private SandboxClock(Clock real, AtomicReference<Duration> lead, Consumer<Duration> keep) {
        this.real = real;
        this.lead = lead;
        this.keep = keep;
    }

    /** For what is agreed with the world outside, such as a session's end or the time of a signature. */
    public static Clock real(Clock clock) {
        return clock instanceof SandboxClock sandbox ? sandbox.real : clock;
    }

    /** Does nothing if that time has passed. */
    void jumpTo(Instant time) {
        Duration wanted = Duration.between(Times.micros(real.instant()), time);
        if (wanted.compareTo(lead.get()) > 0) {
            keep.accept(wanted);
            lead.set(wanted);
        }
    }

    @Override
    public Instant instant() {
        return real.instant().plus(requireNonNull(lead.get()));
    }

    @Override
    public ZoneId getZone() {
        return real.getZone();
    }

    @Override
    public Clock withZone(ZoneId zone) {
        return new SandboxClock(real.withZone(zone), lead, keep);
    }
}
