package io.tallyport.application.account;

import io.tallyport.application.boundary.ApplicationService;
import io.tallyport.application.boundary.Boundary;
import io.tallyport.application.boundary.Isolation;
import io.tallyport.application.boundary.Propagation;
import io.tallyport.application.ledger.Caller;
import io.tallyport.application.memory.Footprint;
import io.tallyport.application.paging.Page;
import io.tallyport.application.paging.PageRequest;
import io.tallyport.application.paging.Rows;
import io.tallyport.application.write.Commands;
import io.tallyport.domain.account.AccountId;
import io.tallyport.domain.account.Chart;
import io.tallyport.domain.account.ChartLine;
import io.tallyport.domain.account.DefineChartLine;
import io.tallyport.domain.account.RemoveChartLine;
import io.tallyport.domain.input.Rejection;
import io.tallyport.domain.ledger.LedgerId;
import io.tallyport.domain.ledger.Outcome;
import io.tallyport.domain.money.Asset;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The chart of accounts. */
@ApplicationService
public class ChartService {
    private final Commands commands;
    private final ChartStore chart;

    public ChartService(Commands commands, ChartStore chart) {
        this.commands = commands;
        this.chart = chart;
    }

    @Boundary(propagation = Propagation.SUPPORTS)
    public Outcome<ChartLine> define(Caller caller, DefineChartLine command) {
        return commands.execute(caller, command);
    }

    @Boundary(propagation = Propagation.SUPPORTS)
    public Outcome<ChartLine> remove(Caller caller, RemoveChartLine command) {
        return commands.execute(caller, command);
    }

    @Boundary(readOnly = true)
    public Chart read(LedgerId ledger) {
        return Chart.of(chart.headings(ledger));
    }

    @Boundary(readOnly = true)
    public ChartLine get(LedgerId ledger, ChartLine.Prefix prefix) {
        return chart.find(ledger, List.of(prefix.value())).stream()
                .findFirst()
                .orElseThrow(() -> Rejection.notFound("line in the chart for", prefix));
    }

    /** In order of prefix. */
    @Boundary(readOnly = true)
    public Page<ChartLine> list(LedgerId ledger, PageRequest page) {
        String start = page.after();
        return new Rows<ChartLine>(
                        (last, count) -> chart.list(
                                ledger, last.map(line -> line.key().value()).orElse(start), count),
                        Footprint.LARGEST_BODY,
                        line -> Footprint.ofBody(line.data()))
                .page(page, ChartLine::key);
    }

    /** The asset that each of these accounts would be opened with on use, if it would be. */
    @Boundary(readOnly = true, isolation = Isolation.REPEATABLE_READ)
    public Map<AccountId, Asset> assetsOnUse(LedgerId ledger, Collection<AccountId> absent) {
        Chart whole = Chart.of(chart.headings(ledger));
        Map<ChartLine.Prefix, Optional<Asset>> byLine = new HashMap<>();
        Map<AccountId, Asset> assets = new HashMap<>();
        absent.forEach(id -> whole.openerOf(id)
                .flatMap(opener -> byLine.computeIfAbsent(
                        opener,
                        prefix -> chart.find(ledger, List.of(prefix.value())).stream()
                                .findFirst()
                                .map(ChartLine::openOnUse)
                                .map(ChartLine.OnUse::asset)))
                .ifPresent(asset -> assets.put(id, asset)));
        return assets;
    }
}
