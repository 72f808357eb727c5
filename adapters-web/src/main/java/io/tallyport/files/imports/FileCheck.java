package io.tallyport.files.imports;

import io.tallyport.application.account.AccountService;
import io.tallyport.application.account.ChartService;
import io.tallyport.application.asset.AssetService;
import io.tallyport.application.memory.Footprint;
import io.tallyport.application.paging.Scan;
import io.tallyport.domain.Internal;
import io.tallyport.domain.account.Account;
import io.tallyport.domain.account.AccountId;
import io.tallyport.domain.account.OpenAccount;
import io.tallyport.domain.input.Json;
import io.tallyport.domain.input.Rejection;
import io.tallyport.domain.ledger.Key;
import io.tallyport.domain.ledger.LedgerId;
import io.tallyport.domain.money.Asset;
import io.tallyport.domain.transfer.Instruction;
import io.tallyport.domain.transfer.PostTransfer;
import io.tallyport.files.input.Remarks;
import io.tallyport.files.value.Currencies;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/** Checks rows against the ledger's accounts and assets, and sums them up. */
@Internal
public final class FileCheck {
    /** What it holds, besides a page of accounts. */
    public static final long BYTES = 6 << 20;

    private static final int PREVIEW_ROWS = 20;
    private static final int MAX_REMEMBERED = 15_000;
    private static final int MAX_TOTALS = 1000;

    public final List<Map<String, Object>> preview = new ArrayList<>();
    public final Map<String, BigDecimal> totals = new TreeMap<>();
    public long rows;
    public long unknown;

    private final LedgerId ledger;
    private final AccountService accounts;
    private final AssetService assets;
    private final ChartService chart;
    private final ImportReader reading;
    private final Remarks remarks;
    private final Instant now;
    private final Map<Key<?>, Optional<Asset>> assetOf = new HashMap<>();

    public FileCheck(
            LedgerId ledger,
            AccountService accounts,
            AssetService assets,
            ChartService chart,
            ImportReader reading,
            Remarks remarks,
            Instant now) {
        this.chart = chart;
        this.ledger = ledger;
        this.accounts = accounts;
        this.assets = assets;
        this.reading = reading;
        this.remarks = remarks;
        this.now = now;
    }

    public void check(List<ParsedRow> chunk) {
        if (assetOf.size() > MAX_REMEMBERED) {
            assetOf.clear();
        }
        List<AccountId> wanted = chunk.stream()
                .flatMap(read -> read.figures().stream())
                .flatMap(figure -> figure.accounts().stream())
                .filter(id -> !assetOf.containsKey(id))
                .distinct()
                .toList();
        Scan.inSteps(wanted, Footprint.ROWS_PER_PAGE, step -> {
            Map<AccountId, Account> found = accounts.findAll(ledger, step);
            Map<AccountId, Asset> onUse = found.size() < step.size() ? chart.assetsOnUse(ledger, step) : Map.of();
            step.forEach(id -> assetOf.put(
                    id,
                    Optional.ofNullable(found.containsKey(id) ? found.get(id).asset() : onUse.get(id))));
        });
        for (ParsedRow read : chunk) {
            if (read.command() instanceof PostTransfer transfer) {
                checkTransfer(read, transfer);
            } else {
                checkAccount(read, (OpenAccount) read.command());
            }
            if (rows++ < PREVIEW_ROWS) {
                preview.add(shown(read));
            }
        }
    }

    private void checkTransfer(ParsedRow read, PostTransfer transfer) {
        Instant date = transfer.memo().effectiveAt();
        if (date != null && date.isAfter(now)) {
            remarks.fault(read.row(), "date", date.toString(), "is in the future");
        }
        for (ParsedRow.Figure figure : read.figures()) {
            List<Asset> known = known(figure.accounts());
            if (!known.isEmpty()) {
                checkFigure(figure, known.get(0));
            } else if (reading.conventions.isInDoubt(figure.amount())) {
                remarks.warn(
                        "unknown",
                        () -> "Row " + figure.row() + ": " + Remarks.quote(figure.text())
                                + " is read with a decimal point, and its accounts do not exist to show whether that is right.");
            }
        }
        if (transfer.instructions().stream()
                .anyMatch(leg -> known(leg.accounts()).size() < 2)) {
            unknown++;
        } else if (transfer.instructions().stream()
                .allMatch(leg -> Set.copyOf(known(leg.accounts())).size() == 1)) {
            for (Instruction leg : transfer.instructions()) {
                String asset = known(leg.accounts()).get(0).code().value();
                if (totals.size() < MAX_TOTALS || totals.containsKey(asset)) {
                    totals.merge(asset, amount((Instruction.Move) leg), BigDecimal::add);
                }
            }
        }
    }

    private void checkAccount(ParsedRow read, OpenAccount account) {
        assetOf.computeIfAbsent(account.asset(), code -> assets.find(ledger, account.asset()))
                .ifPresentOrElse(
                        asset -> read.figures().forEach(figure -> checkFigure(figure, asset)), () -> unknown++);
    }

    /** A currency that is named anywhere must be the account's. */
    private void checkFigure(ParsedRow.Figure figure, Asset asset) {
        try {
            reading.conventions.check(figure.amount(), asset);
        } catch (Rejection cause) {
            remarks.fault(figure.row(), figure.field(), figure.text(), cause.problem());
        }
        reading.columns.currencies(figure.field()).stream()
                .filter(mark -> !Currencies.suits(mark, asset.code()))
                .limit(1)
                .forEach(mark -> remarks.fault(
                        figure.row(),
                        figure.field(),
                        figure.text(),
                        "is marked " + mark + " by its header, but its account holds " + asset.code()));
        figure.stated().stream()
                .filter(mark -> !Currencies.suits(mark, asset.code()))
                .limit(1)
                .forEach(mark -> remarks.fault(
                        figure.row(), "asset", mark, "differs from " + asset.code() + ", which the account holds"));
    }

    private List<Asset> known(List<AccountId> ids) {
        List<Asset> known = new ArrayList<>(2);
        ids.forEach(id -> assetOf.getOrDefault(id, Optional.empty()).ifPresent(known::add));
        return known;
    }

    /** At its asset's scale, if it has no more decimals than that. */
    private BigDecimal amount(Instruction.Move move) {
        BigDecimal amount = move.amount().value();
        return known(move.accounts()).stream()
                .limit(1)
                .map(asset -> amount.add(asset.zero().value()))
                .findFirst()
                .orElse(amount);
    }

    private Map<String, Object> shown(ParsedRow read) {
        Map<String, Object> shown = new TreeMap<>(read.fields());
        shown.put("row", read.row());
        if (read.command() instanceof PostTransfer transfer) {
            List<Map<String, Object>> legs = transfer.instructions().stream()
                    .limit(PREVIEW_ROWS)
                    .map(leg -> Json.object(
                            "from",
                            leg.accounts().get(0),
                            "to",
                            leg.accounts().get(1),
                            "amount",
                            amount((Instruction.Move) leg),
                            "asset",
                            known(leg.accounts()).stream()
                                    .findFirst()
                                    .map(Asset::code)
                                    .orElse(null)))
                    .toList();
            shown.putAll(
                    transfer.instructions().size() == 1
                            ? legs.get(0)
                            : Json.object(
                                    "legs",
                                    legs,
                                    "legCount",
                                    transfer.instructions().size()));
            shown.putAll(Json.object("date", transfer.memo().effectiveAt()));
        }
        return shown;
    }
}
