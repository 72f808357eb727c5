package io.tallyport.bootstrap.observation;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.DistributionSummary;
import io.micrometer.core.instrument.MeterRegistry;
import io.tallyport.application.boundary.UnavailableException;
import io.tallyport.application.write.WriteObserver;
import io.tallyport.domain.ledger.LedgerId;
import java.util.List;
import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.stereotype.Component;

/** Counts what the write path does. */
@Component
class WriteMetrics implements WriteObserver {
    private static final Logger LOG = LoggerFactory.getLogger(WriteMetrics.class);

    private final DistributionSummary groupSize;

    private final Counter retries;
    private final Counter failures;
    private final Counter overloads;
    private final WriteSpans spans;

    WriteMetrics(MeterRegistry registry, Optional<WriteSpans> spans) {
        this.spans = spans.orElse((queuedAt, turns) -> {});
        groupSize = registry.summary("tallyport.group.size");

        retries = registry.counter("tallyport.retries");
        failures = registry.counter("tallyport.failures");
        overloads = registry.counter("tallyport.overloads");
    }

    @Override
    public void committed(int commands) {
        groupSize.record(commands);
    }

    @Override
    public void retried(LedgerId ledger, Throwable cause) {
        retries.increment();
        LOG.debug("Retrying a group of ledger {}: {}", ledger, summary(cause));
    }

    @Override
    public void failed(LedgerId ledger, int commands, Throwable cause) {
        failures.increment(commands);
        if (commands == 0) {
            LOG.warn("Failed attempts on ledger {} could not be logged: {}", ledger, summary(cause));
        } else if (cause instanceof UnavailableException) {
            LOG.warn("Gave up {} commands of ledger {}: {}", commands, ledger, summary(cause));
        } else {
            LOG.error("Rolled back {} commands of ledger {}", commands, ledger, cause);
        }
    }

    @Override
    public void answered(long queuedAt, List<Turn> turns) {
        spans.record(queuedAt, turns);
    }

    @Override
    public void overloaded() {
        overloads.increment();
    }

    private static String summary(Throwable cause) {
        return NestedExceptionUtils.getMostSpecificCause(cause)
                .toString()
                .lines()
                .findFirst()
                .orElse("");
    }
}
