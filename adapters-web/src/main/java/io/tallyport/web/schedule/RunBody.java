package io.tallyport.web.schedule;

import io.swagger.v3.oas.annotations.media.Schema;
import io.tallyport.domain.schedule.Run;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** How one try of an occurrence ended. */
record RunBody(
        @Schema(description = "From 0") long occurrence,

        @Schema(description = "The last occurrence, where one pause skipped several") @Nullable
        Long through,

        Instant dueAt,
        Instant recordedAt,
        @Schema(description = "posted, refused or skipped") String outcome,
        @Nullable String transfer,

        @Schema(description = "Of the refusal; or paused or missed, for one that was skipped") @Nullable
        String code,

        @Nullable String detail,
        Run.@Nullable RetriedBy retriedBy,

        @Schema(description = "When the schedule's rule was to try it again") @Nullable
        Instant retryAt) {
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
