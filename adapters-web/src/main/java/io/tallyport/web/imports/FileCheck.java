package io.tallyport.web.imports;

import io.tallyport.application.account.AccountService;
import io.tallyport.application.asset.AssetService;
import io.tallyport.application.memory.Footprint;
import io.tallyport.application.paging.Scan;
import io.tallyport.domain.account.Account;
import io.tallyport.domain.account.AccountId;
import io.tallyport.domain.account.OpenAccount;
import io.tallyport.domain.input.Json;
import io.tallyport.domain.input.Rejection;
import io.tallyport.domain.ledger.LedgerId;
import io.tallyport.domain.money.Asset;
import io.tallyport.domain.money.AssetCode;
import io.tallyport.domain.transfer.Instruction;
import io.tallyport.domain.transfer.PostTransfer;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;

/** Checks rows against the ledger's accounts and assets, and sums them up for a preview. */
final class FileCheck {
    private static final int PREVIEW_ROWS = 20;
    private static final int MAX_REMEMBERED = 20_000;

    private final LedgerId ledger;
    private final AccountService accounts;
    private final AssetService assets;
    private final Conventions conventions;
    private final Instant now;
    private final Map<AccountId, Optional<Asset>> assetOf = new HashMap<>();
    private final Map<AssetCode, Optional<Asset>> defined = new HashMap<>();
    private final List<Map<String, Object>> preview = new ArrayList<>();
    private final Map<String, BigDecimal> totals = new TreeMap<>();
    private long rows;
    private long unknown;

    FileCheck(LedgerId ledger, AccountService accounts, AssetService assets, Conventions conventions, Instant now) {
        this.ledger = ledger;
        this.accounts = accounts;
        this.assets = assets;
        this.conventions = conventions;
        this.now = now;
    }

    void check(List<RowReader.Read> chunk) {
        if (assetOf.size() + defined.size() > MAX_REMEMBERED) {
            assetOf.clear();
            defined.clear();
        }
        List<AccountId> wanted = chunk.stream()
                .map(RowReader.Read::command)
                .filter(PostTransfer.class::isInstance)
                .flatMap(command -> move((PostTransfer) command).accounts().stream())
                .filter(id -> !assetOf.containsKey(id))
                .distinct()
                .toList();
        Scan.inSteps(wanted, Footprint.ROWS_PER_PAGE, step -> {
            Map<AccountId, Account> found = accounts.findAll(ledger, step);
            step.forEach(
                    id -> assetOf.put(id, Optional.ofNullable(found.get(id)).map(Account::asset)));
        });
        for (RowReader.Read read : chunk) {
            Map<String, Object> understood = read.cells()
                    .checked(() -> read.command() instanceof PostTransfer transfer
                            ? checkTransfer(read.cells(), transfer)
                            : checkAccount(read.cells(), (OpenAccount) read.command()));
            if (rows++ < PREVIEW_ROWS) {
                Map<String, Object> shown = new TreeMap<>(read.fields());
                shown.putAll(understood);
                shown.put("row", read.cells().row());
                preview.add(shown);
            }
        }
    }

    private static Instruction.Move move(PostTransfer transfer) {
        return (Instruction.Move) transfer.instructions().get(0);
    }

    private Map<String, Object> checkTransfer(Cells cells, PostTransfer transfer) {
        Instant date = transfer.memo().effectiveAt();
        if (date != null && date.isAfter(now)) {
            throw Rejection.invalid("date", "is in the future");
        }
        Instruction.Move move = move(transfer);
        List<Asset> known = move.accounts().stream()
                .flatMap(id -> assetOf.getOrDefault(id, Optional.empty()).stream())
                .toList();
        BigDecimal amount = move.amount().value();
        if (!known.isEmpty()) {
            Asset asset = known.get(0);
            checkAmount(cells, "amount", asset);
            AssetCode stated = cells.optional("asset", RowReader::asset);
            if (stated != null && !stated.equals(asset.code())) {
                throw Rejection.invalid("asset", "differs from " + asset.code() + ", which the account holds");
            }
            amount = asset.check("amount", amount).isEmpty()
                    ? asset.money(amount).value()
                    : amount;
        }
        if (known.size() == 2) {
            totals.merge(known.get(0).code().value(), amount, BigDecimal::add);
        } else {
            unknown++;
        }
        return rows < PREVIEW_ROWS
                ? Json.object(
                        "amount",
                        amount,
                        "date",
                        date,
                        "asset",
                        known.isEmpty() ? null : known.get(0).code())
                : Map.of();
    }

    private Map<String, Object> checkAccount(Cells cells, OpenAccount account) {
        Asset asset = defined.computeIfAbsent(account.asset(), code -> assets.find(ledger, code))
                .orElse(null);
        if (asset == null) {
            unknown++;
        } else {
            checkAmount(cells, "minBalance", asset);
            checkAmount(cells, "maxBalance", asset);
        }
        return Map.of();
    }

    private void checkAmount(Cells cells, String column, Asset asset) {
        cells.optional(column, text -> {
            conventions.check(WrittenAmount.of(text), asset);
            return text;
        });
    }

    ImportPreviewBody result(CsvTable table) {
        Map<String, String> sums = new TreeMap<>();
        totals.forEach((asset, total) -> sums.put(asset, total.toPlainString()));
        Map<String, String> format = new TreeMap<>(Map.of(
                "encoding",
                table.charset().name(),
                "separator",
                String.valueOf(table.separator()),
                "decimal",
                Objects.equals(conventions.decimalMark(), ',') ? "comma" : "point",
                "zone",
                conventions.zone().getId()));
        if (conventions.dayFirst() != null) {
            format.put("dateOrder", conventions.dayFirst() ? "dmy" : "mdy");
        }
        return new ImportPreviewBody(rows, preview, sums, unknown, format, table.ignoredColumns());
    }
}
