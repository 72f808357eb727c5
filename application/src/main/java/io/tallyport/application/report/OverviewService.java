package io.tallyport.application.report;

import io.tallyport.application.account.AccountStore;
import io.tallyport.application.boundary.ApplicationService;
import io.tallyport.application.boundary.Boundary;
import io.tallyport.application.boundary.Isolation;
import io.tallyport.application.journal.EventStore;
import io.tallyport.application.journal.TransferStore;
import io.tallyport.domain.input.Coded;
import io.tallyport.domain.ledger.LedgerId;
import io.tallyport.domain.ledger.Refusal;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * A ledger at a glance.
 *
 * @deprecated The console reads {@link io.tallyport.application.search.DashboardService}.
 */
@Deprecated(since = "1.2")
@ApplicationService
public class OverviewService {
    public static final int REFUSALS_COUNTED = 1000;
    private static final int ASSETS_SHOWN = 10_000;

    private final AccountStore accounts;
    private final TransferStore transfers;
    private final EventStore events;
    private final Clock clock;

    /**
     * The figures.
     *
     * @param totals of the first 10,000 assets, among which stock comes last
     * @param volume transfers by UTC day of effect, oldest first
     * @param refusals the latest {@link #REFUSALS_COUNTED} refusals, counted by reason
     */
    public record Overview(
            List<AccountStore.AssetTotal> totals, Map<LocalDate, Long> volume, Map<Refusal.Code, Long> refusals) {}

    public OverviewService(AccountStore accounts, TransferStore transfers, EventStore events, Clock clock) {
        this.accounts = accounts;
        this.transfers = transfers;
        this.events = events;
        this.clock = clock;
    }

    @Boundary(readOnly = true, isolation = Isolation.REPEATABLE_READ)
    public Overview read(LedgerId ledger, int days) {
        Map<LocalDate, Long> volume = new TreeMap<>();
        LocalDate today = LocalDate.ofInstant(clock.instant(), ZoneOffset.UTC);
        for (int ago = 0; ago < days; ago++) {
            Instant start = today.minusDays(ago).atStartOfDay(ZoneOffset.UTC).toInstant();
            volume.put(today.minusDays(ago), transfers.count(ledger, start, start.plus(Duration.ofDays(1))));
        }
        Map<Refusal.Code, Long> refusals = new EnumMap<>(Refusal.Code.class);
        events.refusalCodes(ledger, REFUSALS_COUNTED)
                .forEach(code -> refusals.merge(Coded.parse(Refusal.Code.class, "code", code), 1L, Long::sum));
        return new Overview(accounts.firstTotals(ledger, ASSETS_SHOWN), volume, refusals);
    }
}
