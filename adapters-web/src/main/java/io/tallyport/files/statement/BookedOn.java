package io.tallyport.files.statement;

import io.tallyport.domain.Internal;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import org.jspecify.annotations.Nullable;

/**
 * The day of a line or a balance.
 *
 * @param written before it was moved to another zone
 * @param floats whether it is only a value date, which {@link StatementBuilder#within} keeps inside its statement
 */
@Internal
public record BookedOn(LocalDate day, LocalDate written, boolean floats) {

    public static BookedOn of(LocalDate day) {
        return new BookedOn(day, day, false);
    }

    /** A time with an offset stays on the bank's own day, unless a zone is given. Midnight stands for no time at all. */
    public static BookedOn of(LocalDateTime time, @Nullable ZoneOffset offset, ZoneId zone) {
        boolean stays = offset == null
                || zone.equals(ZoneOffset.UTC)
                || time.toLocalTime().equals(LocalTime.MIDNIGHT);
        return new BookedOn(
                stays
                        ? time.toLocalDate()
                        : time.atOffset(offset).atZoneSameInstant(zone).toLocalDate(),
                time.toLocalDate(),
                false);
    }

    public BookedOn floating() {
        return new BookedOn(day, written, true);
    }
}
