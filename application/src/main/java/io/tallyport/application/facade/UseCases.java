package io.tallyport.application.facade;

import io.tallyport.application.account.AccountService;
import io.tallyport.application.hold.HoldService;
import io.tallyport.application.label.LabelService;
import io.tallyport.application.schedule.ScheduleEditor;
import io.tallyport.application.schedule.ScheduleReports;
import io.tallyport.application.schedule.ScheduleService;
import io.tallyport.application.search.Lookups;
import io.tallyport.application.template.TemplateService;
import io.tallyport.application.time.DueWork;
import io.tallyport.application.transfer.TransferHistory;
import io.tallyport.application.transfer.Transfers;
import io.tallyport.application.write.DryRuns;
import io.tallyport.domain.Internal;
import io.tallyport.domain.input.Rejection;
import java.util.function.Supplier;

/** What the facade calls. */
@Internal
public record UseCases(
        AccountService accounts,
        Transfers transfers,
        HoldService holds,
        DryRuns dryRuns,
        LabelService labels,
        TemplateService templates,
        ScheduleService schedules,
        ScheduleEditor scheduleEditor,
        ScheduleReports scheduleReports,
        Lookups lookups,
        TransferHistory history,
        DeferredCalls deferred,
        DueWork due) {
    /** A rejection has no stack trace of its own, and a host's log needs one. */
    static <T> T traced(Supplier<T> call) {
        try {
            return call.get();
        } catch (Rejection rejection) {
            throw rejection.traced();
        }
    }
}
