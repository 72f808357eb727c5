package io.tallyport.application.imports;

import io.tallyport.application.account.AccountStore;
import io.tallyport.application.account.ChartStore;
import io.tallyport.application.asset.AssetStore;
import io.tallyport.application.boundary.ApplicationService;
import io.tallyport.application.boundary.Boundary;
import io.tallyport.application.boundary.Isolation;
import io.tallyport.application.journal.Journal;
import io.tallyport.application.journal.Outline;
import io.tallyport.application.ledger.LedgerStore;
import io.tallyport.application.memory.Footprint;
import io.tallyport.application.paging.Scan;
import io.tallyport.domain.account.Account;
import io.tallyport.domain.account.Chart;
import io.tallyport.domain.account.ChartLine;
import io.tallyport.domain.account.OpenAccount;
import io.tallyport.domain.input.Rejection;
import io.tallyport.domain.ledger.Head;
import io.tallyport.domain.ledger.IdempotencyKey;
import io.tallyport.domain.ledger.Key;
import io.tallyport.domain.ledger.LedgerId;
import io.tallyport.domain.ledger.Refusal;
import io.tallyport.domain.ledger.Stored;
import io.tallyport.domain.money.Asset;
import java.time.Clock;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Says how the rows of a file would end, and changes nothing. */
@ApplicationService
public class ImportPreviews {
    private final LedgerStore ledgers;
    private final AccountStore accounts;
    private final AssetStore assets;
    private final Journal journal;
    private final Clock clock;
    private final ChartStore chart;

    public ImportPreviews(
            LedgerStore ledgers,
            AccountStore accounts,
            AssetStore assets,
            ChartStore chart,
            Journal journal,
            Clock clock) {
        this.chart = chart;
        this.ledgers = ledgers;
        this.accounts = accounts;
        this.assets = assets;
        this.journal = journal;
        this.clock = clock;
    }

    /** One forecast for each row. Give it a file's chunks in order, once {@link ImportHistory#settle} has chosen their keys. */
    @Boundary(readOnly = true, isolation = Isolation.REPEATABLE_READ)
    public List<Forecast> forecast(Rehearsal rehearsal, List<ImportFile.Row> rows) {
        Head head = ledgers.require(rehearsal.ledger);
        Instant now = clock.instant();
        Map<String, Outline> used = new HashMap<>();
        journal.outlinesOfKeys(
                        head.ledger(),
                        rows.stream()
                                .filter(row -> row.mode() != ImportFile.Mode.POSTED)
                                .map(ImportFile.Row::key)
                                .filter(Objects::nonNull)
                                .map(IdempotencyKey::value)
                                .toList())
                .forEach(outline -> used.put(outline.key(), outline));
        Map<Long, Refusal> refusals = refusals(head.ledger(), rows, used);
        List<Forecast> forecasts = new ArrayList<>();
        Scan.inSteps(rows, Footprint.ROWS_PER_PAGE, step -> {
            load(rehearsal, head, step);
            for (ImportFile.Row row : step) {
                Outline earlier = row.key() == null ? null : used.get(row.key().value());
                Forecast forecast = row.mode() == ImportFile.Mode.POSTED
                        ? Forecast.of(Forecast.End.REPLAY)
                        : earlier == null
                                ? rehearsal.decide(head, now, row)
                                : answered(row, earlier, refusals.get(earlier.sequence()));
                forecasts.add(forecast.under(row.key()));
            }
        });
        return forecasts;
    }

    /** By sequence, the refusals that rows would get again. Each is about as large as its row. */
    private Map<Long, Refusal> refusals(LedgerId ledger, List<ImportFile.Row> rows, Map<String, Outline> used) {
        List<Outline> replayed = rows.stream()
                .flatMap(row -> Stream.ofNullable(used.get(String.valueOf(row.key())))
                        .filter(outline -> !outline.isTransfer()
                                && outline.fingerprint()
                                        == ImportHistory.origin(row).fingerprint()))
                .distinct()
                .toList();
        Map<Long, Refusal> refusals = new HashMap<>();
        Scan.inSteps(
                replayed,
                Footprint.ROWS_PER_PAGE / 4,
                step -> journal.load(ledger, step)
                        .forEach(event -> Refusal.of(event.fact())
                                .ifPresent(refusal -> refusals.put(event.sequence(), refusal))));
        return refusals;
    }

    private static Forecast answered(ImportFile.Row row, Outline earlier, @Nullable Refusal refusal) {
        try {
            ImportHistory.origin(row).requireSameRequest(earlier.fingerprint());
        } catch (Rejection reused) {
            return Forecast.refused(reused.reason(), reused.getMessage());
        }
        return refusal == null
                ? Forecast.of(Forecast.End.REPLAY)
                : Forecast.refused(
                        refusal.code(), "It was refused before, and stays so until it is retried: " + refusal.detail());
    }

    private void load(Rehearsal rehearsal, Head head, List<ImportFile.Row> rows) {
        boolean withTerms = rows.get(0).command() instanceof OpenAccount;
        rehearsal.makeRoom(withTerms);
        for (Set<Key<?>> missing = rehearsal.missing(head, rows);
                !missing.isEmpty();
                missing = rehearsal.missing(head, rows)) {
            Map<Class<?>, List<Key<?>>> byKind = missing.stream().collect(Collectors.groupingBy(Key::type));
            byKind.forEach((kind, keys) -> Scan.inSteps(
                    keys,
                    kind == ChartLine.class ? Footprint.BODIES_PER_STEP : Footprint.ROWS_PER_PAGE,
                    step -> rehearsal.learn(
                            step,
                            find(
                                    head.ledger(),
                                    kind,
                                    step.stream().map(Object::toString).toList()),
                            withTerms)));
        }
    }

    private List<? extends Stored> find(LedgerId ledger, Class<?> kind, List<String> ids) {
        if (kind == Account.class || kind == Asset.class) {
            return kind == Account.class ? accounts.find(ledger, ids) : assets.find(ledger, ids);
        }
        return kind == Chart.class ? List.of(Chart.of(chart.headings(ledger))) : chart.find(ledger, ids);
    }
}
