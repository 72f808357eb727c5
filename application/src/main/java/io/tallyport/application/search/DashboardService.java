package io.tallyport.application.search;

import static java.util.Objects.requireNonNullElse;

import io.tallyport.application.account.AccountQuery;
import io.tallyport.application.account.AccountStore;
import io.tallyport.application.boundary.ApplicationService;
import io.tallyport.application.boundary.Boundary;
import io.tallyport.application.boundary.Isolation;
import io.tallyport.application.journal.EventQuery;
import io.tallyport.application.journal.StoredEvents;
import io.tallyport.application.memory.Budget;
import io.tallyport.domain.account.AccountId;
import io.tallyport.domain.input.Json;
import io.tallyport.domain.ledger.LedgerId;
import io.tallyport.domain.ledger.Refusal;
import io.tallyport.domain.money.AssetCode;
import io.tallyport.domain.money.Money;
import io.tallyport.domain.schedule.Run;
import java.time.Clock;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A ledger at a glance, in a time that does not grow with it. */
@ApplicationService
public class DashboardService {
    /** A ledger with more accounts is summed up by its world accounts. */
    private static final int FEW_ACCOUNTS = 5000;

    private static final int REFUSALS_COUNTED = 1000;

    /**
     * The figures.
     *
     * @param totals by asset, without stock; empty for a ledger with many accounts
     * @param paidIn for such a ledger, the deposits less the withdrawals of each asset
     * @param volume transfers by day of effect, oldest first
     * @param countedSince if only the latest {@link SearchService#WINDOW} transfers are counted, when those begin
     * @param refusals the latest of each kind of request, counted by reason
     * @param refusedRuns by schedule, its latest run if that was refused, among the ledger's latest runs
     */
    public record Dashboard(
            List<AccountStore.AssetTotal> totals,
            List<Money> paidIn,
            Map<LocalDate, Long> volume,
            @Nullable Instant countedSince,
            Map<String, Long> refusals,
            Map<String, Run> refusedRuns) {}

    private final SearchSources sources;
    private final Clock clock;

    public DashboardService(SearchSources sources, Clock clock) {
        this.sources = sources;
        this.clock = clock;
    }

    @Boundary(readOnly = true, isolation = Isolation.REPEATABLE_READ)
    public Dashboard read(LedgerId ledger, int days, ZoneId zone) {
        LocalDate today = LocalDate.ofInstant(clock.instant(), zone);
        Instant first = today.minusDays(days - 1L).atStartOfDay(zone).toInstant();
        Instant since = sources.search()
                .nth(
                        ledger,
                        new SearchStore.Span(
                                Place.before(first), Search.ALL.span().end()),
                        SearchService.WINDOW)
                .map(Place::at)
                .orElse(null);
        Map<LocalDate, Long> volume = new TreeMap<>();
        for (LocalDate day = LocalDate.ofInstant(requireNonNullElse(since, first), zone);
                !day.isAfter(today);
                day = day.plusDays(1)) {
            Instant start = day.atStartOfDay(zone).toInstant();
            volume.put(
                    day,
                    sources.transfers()
                            .count(
                                    ledger,
                                    since != null && since.isAfter(start) ? since : start,
                                    day.plusDays(1).atStartOfDay(zone).toInstant()));
        }
        boolean many = sources.search().nthAccount(ledger, FEW_ACCOUNTS).isPresent();
        return new Dashboard(
                many
                        ? List.of()
                        : sources.accounts().firstTotals(ledger, FEW_ACCOUNTS).stream()
                                .filter(total -> !total.asset().startsWith(AssetCode.STOCK_PREFIX))
                                .toList(),
                many ? paidIn(ledger) : List.of(),
                volume,
                since,
                Stream.of("transfer", "hold", "order")
                        .flatMap(subject ->
                                sources
                                        .search()
                                        .codes(ledger, subject + Refusal.EVENT_SUFFIX, REFUSALS_COUNTED)
                                        .stream())
                        .collect(Collectors.groupingBy(code -> code, TreeMap::new, Collectors.counting())),
                refusedRuns(ledger));
    }

    /** The codes of assets start with a capital, and so come before the ids of stock. */
    private List<Money> paidIn(LedgerId ledger) {
        return sources.accounts().search(ledger, AccountQuery.withPrefix(AccountId.WORLD_PREFIX), "", 24).stream()
                .filter(account -> !account.asset().code().isStock())
                .map(account -> account.balance().negated())
                .toList();
    }

    private Map<String, Run> refusedRuns(LedgerId ledger) {
        Map<String, Run> latest = new TreeMap<>();
        new StoredEvents(sources.events())
                .search(ledger, EventQuery.ofType(Run.EVENT, null), Long.MAX_VALUE, 100, Budget.PAGE / 4)
                .data()
                .forEach(event -> latest.putIfAbsent(Json.text(event.fact().data(), "id"), Run.of(event)));
        latest.values().removeIf(run -> run.transfer() != null);
        return latest;
    }
}
