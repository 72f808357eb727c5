package io.tallyport.jpa.schedule;

import io.tallyport.domain.input.Json;
import io.tallyport.domain.ledger.LedgerId;
import io.tallyport.domain.schedule.Schedule;
import io.tallyport.jpa.support.JsonColumns;
import io.tallyport.jpa.support.NamedKey;
import jakarta.persistence.EmbeddedId;
import jakarta.persistence.Entity;
import jakarta.persistence.Table;
import java.time.Instant;
import org.hibernate.annotations.JdbcTypeCode;
import org.hibernate.type.SqlTypes;
import org.jspecify.annotations.Nullable;

@Entity
@Table(name = "schedules")
class ScheduleEntity {
    @EmbeddedId
    private NamedKey pk;

    private String status;
    private @Nullable Instant nextAt;

    @JdbcTypeCode(SqlTypes.JSON)
    private String progress;

    @JdbcTypeCode(SqlTypes.JSON)
    private String definition;

    ScheduleEntity() {}

    ScheduleEntity(LedgerId ledger, Schedule schedule) {
        pk = new NamedKey(ledger, schedule.key());
        status = schedule.status().code();
        nextAt = schedule.nextAt();
        progress = Json.canonical(schedule.progress().data());
        definition = Json.canonical(schedule.definition());
    }

    Schedule toSchedule() {
        return Schedule.stored(
                pk.id(),
                status,
                nextAt,
                JsonColumns.object("progress", progress),
                JsonColumns.object("definition", definition));
    }
}
