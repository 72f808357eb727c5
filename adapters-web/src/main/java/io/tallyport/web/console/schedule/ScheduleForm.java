package io.tallyport.web.console.schedule;

import io.tallyport.domain.input.Json;
import io.tallyport.domain.input.Rejection;
import io.tallyport.domain.money.Money;
import io.tallyport.domain.schedule.CatchUp;
import io.tallyport.domain.schedule.CreateSchedule;
import io.tallyport.domain.schedule.Recovery;
import io.tallyport.domain.schedule.RetryRule;
import io.tallyport.domain.schedule.Schedule;
import io.tallyport.domain.schedule.ScheduleStatus;
import io.tallyport.domain.schedule.Timetable;
import io.tallyport.domain.transfer.Instruction;
import io.tallyport.web.console.AccountNames;
import io.tallyport.web.console.ConfirmationStep;
import io.tallyport.web.console.Form;
import io.tallyport.web.http.Fields;
import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalTime;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** A schedule as a person fills it in, and as the console tells it back. */
final class ScheduleForm {
    private static final String LAST_DAY = "-last";

    /** The ways to repeat, by what the form sends. */
    static final Map<String, String> REPEATS = ConfirmationStep.facts(
            "P1M",
            "Every month",
            "P1M" + LAST_DAY,
            "On the last day of each month",
            "P1W",
            "Every week",
            "P2W",
            "Every 2 weeks",
            "P1D",
            "Every day",
            "P3M",
            "Every 3 months",
            "P1Y",
            "Every year",
            "once",
            "Once");

    private static final RetryRule DAILY = new RetryRule(Duration.ofDays(1), 3);

    private ScheduleForm() {}

    /** Its accounts must be ids by now. */
    static CreateSchedule read(Form form) {
        Instruction.Move move = form.move();
        String repeat = form.required("repeat", "How often", text -> text);
        Instant start = Fields.required("The first day", form.day("start"))
                .atTime(form.required("at", "The time", ScheduleForm::time))
                .atZone(form.zone())
                .toInstant();
        Timetable times = Fields.named(
                "The last day",
                () -> new Timetable(
                        start,
                        repeat.equals("once") ? null : Timetable.period(repeat.replace(LAST_DAY, "")),
                        null,
                        form.endOf("until"),
                        form.zone(),
                        repeat.endsWith(LAST_DAY)));
        return new CreateSchedule(
                form.required("id", "The name", Schedule.Id::new),
                times,
                Json.object(
                        "from",
                        move.from(),
                        "to",
                        move.to(),
                        "amount",
                        move.amount(),
                        "description",
                        form.text("description")),
                new Recovery(CatchUp.ALL, form.text("retry") == null ? null : DAILY),
                ScheduleStatus.ACTIVE,
                false);
    }

    private static LocalTime time(String text) {
        try {
            return LocalTime.parse(text);
        } catch (DateTimeException e) {
            throw Rejection.invalid("at", "must be written like 09:00");
        }
    }

    /** The schedule's transfer, with the amount or the template's parameters that the form has. */
    static Map<String, Object> changed(Schedule schedule, Form form) {
        Map<String, Object> transfer = new TreeMap<>(schedule.transfer());
        if (transfer.containsKey("template")) {
            transfer.put(
                    "params",
                    Json.child(transfer, "params", Map.<String, String>of()).keySet().stream()
                            .collect(Collectors.toMap(
                                    name -> name, name -> form.values().getOrDefault("param." + name, ""))));
        } else {
            transfer.put(
                    "amount",
                    Fields.required("The amount", form.amount("amount", "The amount"))
                            .toString());
        }
        return transfer;
    }

    /** Empty unless it is one amount from one account. */
    static Optional<Money> amount(Schedule schedule, AccountNames names) {
        Map<String, Object> transfer = schedule.transfer();
        return transfer.get("amount") instanceof String amount
                        && transfer.get("from") instanceof String payer
                        && !transfer.containsKey("sweep")
                ? names.asset(payer)
                        .filter(asset ->
                                asset.check("amount", new BigDecimal(amount)).isEmpty())
                        .map(asset -> asset.money(new BigDecimal(amount)))
                : Optional.empty();
    }
}
