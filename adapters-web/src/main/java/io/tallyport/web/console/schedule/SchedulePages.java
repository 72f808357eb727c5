package io.tallyport.web.console.schedule;

import io.tallyport.application.ledger.Caller;
import io.tallyport.application.paging.PageRequest;
import io.tallyport.application.schedule.ScheduleReport;
import io.tallyport.application.schedule.ScheduleReports;
import io.tallyport.application.schedule.ScheduleService;
import io.tallyport.domain.access.Resource;
import io.tallyport.domain.schedule.AmendSchedule;
import io.tallyport.domain.schedule.Schedule;
import io.tallyport.domain.schedule.ScheduleStatus;
import io.tallyport.web.console.Form;
import io.tallyport.web.http.Scoped;
import jakarta.servlet.http.HttpServletResponse;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.servlet.ModelAndView;

/** Schedules and their runs. */
@Controller
@RequestMapping("/ledgers/{ledger}")
@Scoped(Resource.SCHEDULES)
class SchedulePages {
    private static final int PAGE = 25;

    private final ScheduleService schedules;
    private final ScheduleReports reports;

    SchedulePages(ScheduleService schedules, ScheduleReports reports) {
        this.schedules = schedules;
        this.reports = reports;
    }

    @GetMapping("/schedules")
    ModelAndView schedules(Caller caller, @RequestParam @Nullable ScheduleStatus status, PageRequest page) {
        return new ModelAndView(
                "schedules", "page", schedules.list(caller.ledger(), status, new PageRequest(PAGE, page.cursor())));
    }

    @GetMapping("/schedules/{id}")
    String schedule(Caller caller, @PathVariable Schedule.Id id, PageRequest page, Model model) {
        ScheduleReport report = reports.get(caller.ledger(), id);
        model.addAttribute("schedule", report.schedule())
                .addAttribute("warnings", report.warnings())
                .addAttribute("page", schedules.runs(caller.ledger(), id, page));
        return "schedule";
    }

    @PostMapping("/schedules/{id}")
    String changeSchedule(
            Caller caller,
            @PathVariable Schedule.Id id,
            @RequestParam ScheduleStatus to,
            PageRequest page,
            HttpServletResponse response,
            Model model) {
        return Form.attempt(
                model,
                response,
                () -> {
                    schedules.amend(caller, new AmendSchedule(id, to)).orElseThrow();
                    return Form.redirect(caller, "/schedules/" + id);
                },
                () -> schedule(caller, id, page, model));
    }
}
