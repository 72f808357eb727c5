package io.tallyport.application.verification;

import io.tallyport.application.account.AccountStore;
import io.tallyport.application.account.ActivityShelf;
import io.tallyport.application.account.ChartStore;
import io.tallyport.application.approval.ApprovalStore;
import io.tallyport.application.asset.AssetStore;
import io.tallyport.application.hold.HoldStore;
import io.tallyport.application.journal.EventStore;
import io.tallyport.application.journal.TransferStore;
import io.tallyport.application.label.LabelStore;
import io.tallyport.application.order.ItemStore;
import io.tallyport.application.schedule.ScheduleStore;
import io.tallyport.application.template.TemplateStore;
import io.tallyport.domain.Internal;
import io.tallyport.domain.account.AccountId;
import io.tallyport.domain.ledger.Head;
import io.tallyport.domain.ledger.LedgerId;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Compares every kind of record with its events. */
@Internal
public record RecordChecks(
        EventStore events,
        TransferStore transfers,
        AccountStore accounts,
        AssetStore assets,
        HoldStore holds,
        ItemStore items,
        ActivityShelf activity,
        LabelStore labels,
        TemplateStore templates,
        ScheduleStore schedules,
        ChartStore chart,
        @Nullable ApprovalStore approvals) {
    public void run(Head head, Findings findings) {
        AccountCheck ofAccounts = new AccountCheck(head, findings, this);
        ofAccounts.run();
        new AssetCheck(head, findings, this, ofAccounts.currencies()).run();
        new HoldCheck(head, findings, this).run();
        new ItemCheck(head, findings, this).run();
        new LabelCheck(head, findings, this).run();
        new TemplateCheck(head, findings, this).run();
        new ScheduleCheck(head, findings, this).run();
        new ChartCheck(head, findings, this).run();
        if (approvals != null) {
            new ApprovalCheck(head, findings, this, approvals).run();
        }
    }

    /** For built-in accounts, which no event opens. */
    void requireAccounts(LedgerId ledger, Stream<AccountId> ids, Findings findings) {
        Set<String> wanted = ids.map(AccountId::value).collect(Collectors.toCollection(TreeSet::new));
        accounts.find(ledger, wanted)
                .forEach(account -> wanted.remove(account.id().value()));
        wanted.forEach(id -> findings.mismatch("account", id, null, "is missing"));
    }
}
