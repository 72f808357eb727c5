package io.tallyport.application.report;

import io.tallyport.application.account.AccountStore;
import io.tallyport.application.account.ActivityShelf;
import io.tallyport.application.account.ChartStore;
import io.tallyport.application.approval.ApprovalStore;
import io.tallyport.application.asset.AssetStore;
import io.tallyport.application.bank.BankCheck;
import io.tallyport.application.bank.BankStores;
import io.tallyport.application.hold.HoldStore;
import io.tallyport.application.journal.EntryStore;
import io.tallyport.application.journal.EventQuery;
import io.tallyport.application.journal.EventStore;
import io.tallyport.application.journal.StoredEvents;
import io.tallyport.application.journal.TransferStore;
import io.tallyport.application.label.LabelStore;
import io.tallyport.application.order.ItemStore;
import io.tallyport.application.schedule.ScheduleStore;
import io.tallyport.application.template.TemplateStore;
import io.tallyport.application.verification.Findings;
import io.tallyport.application.verification.RecordChecks;
import io.tallyport.domain.ledger.Closing;
import io.tallyport.domain.ledger.Head;
import org.jspecify.annotations.Nullable;

/** Rebuilds every kind of record, and closings, from the history, and compares them with their tables. */
public record StateCheck(
        EventStore events,
        TransferStore transfers,
        EntryStore entries,
        AccountStore accounts,
        AssetStore assets,
        HoldStore holds,
        ItemStore items,
        ClosingStore closings,
        ActivityShelf activity,
        LabelStore labels,
        TemplateStore templates,
        ScheduleStore schedules,
        ChartStore chart,
        MarkStore marks,
        BankStores bank,
        @Nullable ApprovalStore approvals) {
    /** @deprecated Without their store, it does not check approvals. */
    @Deprecated(since = "1.2")
    public StateCheck(
            EventStore events,
            TransferStore transfers,
            EntryStore entries,
            AccountStore accounts,
            AssetStore assets,
            HoldStore holds,
            ItemStore items,
            ClosingStore closings,
            ActivityShelf activity,
            LabelStore labels,
            TemplateStore templates,
            ScheduleStore schedules,
            ChartStore chart,
            MarkStore marks,
            BankStores bank) {
        this(
                events, transfers, entries, accounts, assets, holds, items, closings, activity, labels, templates,
                schedules, chart, marks, bank, null);
    }

    void run(Head head, Findings findings) {
        new RecordChecks(
                        events, transfers, accounts, assets, holds, items, activity, labels, templates, schedules,
                        chart, approvals)
                .run(head, findings);
        new MarkCheck(head.ledger(), findings, marks).run();
        BankCheck.run(bank, head.ledger(), (account, problem) -> findings.mismatch("account", account, null, problem));
        ClosingCheck ofClosings = new ClosingCheck(head.ledger(), findings, this);
        new StoredEvents(events)
                .forEachPage(
                        head.ledger(),
                        EventQuery.ofType(Closing.EVENT, null),
                        0,
                        head.sequence(),
                        page -> page.forEach(event -> findings.reading(
                                        "Event " + event.sequence(), event.sequence(), () -> Closing.of(event.fact()))
                                .ifPresent(closing -> ofClosings.check(closing, event.sequence()))));
    }
}
