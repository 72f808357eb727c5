package io.tallyport.domain.schedule;

import static io.tallyport.domain.ledger.MemoryLedger.rejects;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.time.Period;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class TimetableTest {
    private static final Instant START = Instant.parse("2026-01-01T00:00:00Z");

    private static List<String> first(int count, String start, String every) {
        Timetable times = Timetable.every(Timetable.period(every), ZonedDateTime.parse(start));
        return LongStream.range(0, count)
                .mapToObj(n ->
                        times.time(n).atZone(times.zone()).toOffsetDateTime().toString())
                .toList();
    }

    @Test
    void theEndOfAMonthComesBackAfterAShortOne() {
        assertThat(first(4, "2027-01-31T09:00+01:00[Europe/Berlin]", "P1M"))
                .containsExactly(
                        "2027-01-31T09:00+01:00",
                        "2027-02-28T09:00+01:00",
                        "2027-03-31T09:00+02:00",
                        "2027-04-30T09:00+02:00");
        assertThat(first(5, "2024-02-29T00:00Z", "P1Y"))
                .contains("2025-02-28T00:00Z")
                .endsWith("2028-02-29T00:00Z");
    }

    @Test
    void aSkippedTimeMovesOnAndARepeatedOneComesOnce() {
        assertThat(first(3, "2026-03-28T02:30+01:00[Europe/Berlin]", "P1D"))
                .containsExactly("2026-03-28T02:30+01:00", "2026-03-29T03:30+02:00", "2026-03-30T02:30+02:00");
        assertThat(first(3, "2026-10-24T02:30+02:00[Europe/Berlin]", "P1D"))
                .containsExactly("2026-10-24T02:30+02:00", "2026-10-25T02:30+02:00", "2026-10-26T02:30+01:00");
    }

    @Test
    void itEndsWithItsCountItsLastInstantOrTheCalendar() {
        Period day = Period.ofDays(1);
        Instant never = Instant.parse("9999-12-31T23:59:59Z");

        assertThat(Stream.of(
                                Timetable.once(START),
                                new Timetable(START, day, 5L, null, ZoneOffset.UTC),
                                new Timetable(START, day, 5L, START.plus(day.multipliedBy(2)), ZoneOffset.UTC),
                                new Timetable(START, Period.ofYears(100), null, null, ZoneOffset.UTC))
                        .map(times -> times.firstAfter(never)))
                .containsExactly(1L, 5L, 3L, 80L);
        assertThat(Stream.of(-1, 0, 86_399, 86_400)
                        .map(seconds -> new Timetable(START, day, null, null, ZoneOffset.UTC)
                                .firstAfter(START.plusSeconds(seconds))))
                .containsExactly(0L, 1L, 1L, 2L);
    }

    @Test
    void someMakeNoSense() {
        Stream.of("PT1H", "P1DT1H", "daily", "P0D", "P-1D", "P1M-1D", "P102Y", "P2000000000W")
                .forEach(every -> rejects("every must be", () -> first(1, "2026-01-01T00:00Z", every)));
        rejects("every is required", () -> Timetable.once(START).times(2));
        rejects("count must be from 1", () -> Timetable.once(START).times(0));
        rejects(
                "until must not be before",
                () -> new Timetable(START, null, null, START.minusSeconds(1), ZoneOffset.UTC));
    }

    @Test
    void whatWasDueBeforeAPauseIsOwedAndWhatFellInItIsSkipped() {
        Timetable daily = new Timetable(START, Period.ofDays(1), null, null, ZoneOffset.UTC);
        Progress progress =
                Progress.START.paused(START.plus(Duration.ofHours(30))).resumed(daily, START.plus(Duration.ofDays(5)));

        assertThat(Progress.of(progress.data())).isEqualTo(progress);
        assertThat(Stream.iterate(progress, Progress::advanced).limit(4).map(Progress::next))
                .containsExactly(0L, 1L, 5L, 6L);
    }
}
