package io.tallyport.domain.schedule;

import io.tallyport.domain.input.Rejection;
import io.tallyport.domain.ledger.Book;
import io.tallyport.domain.ledger.Command;
import io.tallyport.domain.ledger.Decision;
import io.tallyport.domain.ledger.Needs;
import io.tallyport.domain.ledger.Refusal;
import java.util.List;

/** Pauses, resumes or cancels a schedule. */
public record AmendSchedule(Schedule.Id id, ScheduleStatus status) implements Command<Schedule> {
    public AmendSchedule {
        if (status == ScheduleStatus.COMPLETED) {
            throw Rejection.invalid("status", "must be one of active, paused, cancelled");
        }
    }

    @Override
    public String subject() {
        return "schedule";
    }

    @Override
    public void declare(Needs needs) {
        needs.want(id);
    }

    @Override
    public Decision<Schedule> decide(Book book) {
        Schedule schedule = book.find(id).orElseThrow(() -> Rejection.notFound("schedule", id));
        if (schedule.status() == status) {
            return Decision.unchanged(schedule);
        }
        if (schedule.status() == ScheduleStatus.CANCELLED || schedule.status() == ScheduleStatus.COMPLETED) {
            return Refusal.Code.SCHEDULE_ENDED
                    .because(
                            "Schedule " + id + " is " + schedule.status().code() + ". Create another.",
                            "schedule",
                            id,
                            "scheduleStatus",
                            schedule.status())
                    .decision();
        }
        Progress progress = schedule.progress();
        Schedule amended = schedule.with(
                status,
                switch (status) {
                    case PAUSED -> progress.paused(book.now());
                    case ACTIVE -> progress.resumed(schedule.times(), book.now());
                    default -> progress;
                });
        return Decision.accept(amended, List.of(amended), amended.fact("schedule.updated", List.of()));
    }
}
