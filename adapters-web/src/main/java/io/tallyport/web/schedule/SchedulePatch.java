package io.tallyport.web.schedule;

import static java.util.Objects.requireNonNullElse;

import io.swagger.v3.oas.annotations.media.Schema;
import io.tallyport.domain.input.Rejection;
import io.tallyport.domain.schedule.CatchUp;
import io.tallyport.domain.schedule.EditSchedule;
import io.tallyport.domain.schedule.Schedule;
import io.tallyport.domain.schedule.ScheduleStatus;
import io.tallyport.web.http.Fields;
import io.tallyport.web.http.FreeObject;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The fields to change. It is not a record because a field that is null differs from one that is absent. */
@Schema(example = "{\"status\": \"paused\"}")
final class SchedulePatch {
    private final List<UnaryOperator<EditSchedule>> changes = new ArrayList<>();

    public void setStatus(@Nullable ScheduleStatus value) {
        changes.add(edit -> edit.status(Fields.required("status", value)));
    }

    public void setTransfer(@Nullable FreeObject value) {
        changes.add(edit -> edit.transfer(Fields.required("transfer", value).members()));
    }

    public void setUntil(@Nullable Instant value) {
        changes.add(edit -> edit.until(value));
    }

    public void setCount(@Nullable Long value) {
        changes.add(edit -> edit.count(value));
    }

    public void setRetry(@Nullable RetryBody value) {
        changes.add(edit -> edit.retry(RetryBody.toRule(value)));
    }

    public void setCatchUp(@Nullable CatchUp value) {
        changes.add(edit -> edit.catchUp(requireNonNullElse(value, CatchUp.ALL)));
    }

    EditSchedule toCommand(Schedule.Id id) {
        if (changes.isEmpty()) {
            throw Rejection.invalid("status", "or another field is required");
        }
        EditSchedule edit = EditSchedule.of(id.value());
        for (UnaryOperator<EditSchedule> change : changes) {
            edit = change.apply(edit);
        }
        return edit;
    }
}
