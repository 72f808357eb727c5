package io.tallyport.web.schedule;

import io.tallyport.domain.schedule.Run;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** How one try of an occurrence ended. */
record RunBody(
        long occurrence,

        @Nullable Long through,

        Instant dueAt,
        Instant recordedAt,
        String outcome,
        @Nullable String transfer,

        @Nullable String code,

        @Nullable String detail,
        Run.@Nullable RetriedBy retriedBy,

        @Nullable Instant retryAt) {
    static RunBody of(Run run) {
        return new RunBody(
                run.occurrence(),
                run.through(),
                run.dueAt(),
                run.recordedAt(),
                run.outcome(),
                run.transfer(),
                run.code(),
                run.detail(),
                run.retriedBy(),
                run.retryAt());
    }
}
