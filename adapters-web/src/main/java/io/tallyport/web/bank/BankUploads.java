package io.tallyport.web.bank;

import io.tallyport.application.account.AccountService;
import io.tallyport.application.bank.BankFile;
import io.tallyport.application.bank.Mirror;
import io.tallyport.application.bank.Reconciler;
import io.tallyport.application.bank.ReconciliationService;
import io.tallyport.application.bank.Upload;
import io.tallyport.application.imports.FingerprintTable;
import io.tallyport.application.ledger.Caller;
import io.tallyport.application.memory.Budget;
import io.tallyport.domain.Internal;
import io.tallyport.domain.account.AccountId;
import io.tallyport.domain.bank.BankIds;
import io.tallyport.domain.bank.Booking;
import io.tallyport.domain.input.Json;
import io.tallyport.domain.money.Asset;
import io.tallyport.domain.money.AssetCode;
import io.tallyport.files.bank.BankFormat;
import io.tallyport.files.bank.CheckedBankFile;
import io.tallyport.files.columns.FieldNames;
import io.tallyport.files.columns.Tables;
import io.tallyport.files.table.ReadOptions;
import io.tallyport.files.table.Table;
import io.tallyport.web.http.Claim;
import io.tallyport.web.http.Reports;
import io.tallyport.web.imports.FileColumns;
import io.tallyport.web.imports.Uploads;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Takes in a bank file, for the API and the console alike. */
@Internal
@Component
public class BankUploads {
    private static final int GLIMPSED = 20;
    /**
     * What a file brought.
     *
     * @param id with which to remove it again; absent if all of it had been uploaded before
     * @param matched how many matches were made afterwards
     * @param remembered the options with which it was read, as a query string, if some of them came from an earlier upload
     */
    public record BankUploadBody(
            @Nullable String id,
            long added,
            long known,
            long matched,
            List<String> warnings,
            @Nullable String remembered) {}

    record BookingBody(
            LocalDate date,

            BigDecimal amount,

            String reference,
            String text,
            @Nullable String otherIds) {}

    record StatementPreviewBody(
            @Nullable String bankAccount,
            AssetCode asset,
            @Nullable BigDecimal opening,
            @Nullable BigDecimal closing,
            @Nullable Boolean balanced,
            List<BookingBody> lines) {}

    /** Describes what a dry run streams. */
    public record BankPreviewBody(
            List<StatementPreviewBody> statements,
            Map<String, String> format,
            List<String> ignoredColumns,
            List<String> warnings) {}

    private final Uploads uploads;
    private final AccountService accounts;
    private final ReconciliationService reconciliation;
    private final Reconciler reconciler;

    BankUploads(Uploads uploads, AccountService accounts, ReconciliationService reconciliation, Reconciler reconciler) {
        this.reconciler = reconciler;
        this.uploads = uploads;
        this.accounts = accounts;
        this.reconciliation = reconciliation;
    }

    /** The first lines of a file as it is understood. */
    public record Glimpse(
            List<BankFile.Part> statements, List<Booking> lines, long count, List<String> warnings, AssetCode asset) {}

    private interface Use<T> {
        T of(CheckedBankFile file, Asset asset) throws IOException;
    }

    public BankUploadBody add(Caller caller, AccountId account, BankOptions options, HttpServletRequest request)
            throws IOException {
        return read(caller, account, options, request, (file, asset) -> {
            // Each claim is given back before the next is waited for, so that uploads cannot wait for each other.
            Claim.current().close();
            Claim.current()
                    .read(2 * Budget.PAGE
                            + 2L
                                    * FingerprintTable.BYTES_PER_TEXT
                                    * file.statements().stream()
                                            .mapToLong(BankFile.Part::lines)
                                            .max()
                                            .orElse(0));
            return add(caller, account, file, options);
        });
    }

    public Glimpse glimpse(Caller caller, AccountId account, BankOptions options, HttpServletRequest request)
            throws IOException {
        return read(caller, account, options, request, (file, asset) -> {
            List<Booking> first = new ArrayList<>();
            for (int i = 0; i < file.statements().size() && first.size() < GLIMPSED; i++) {
                file.read(
                        i,
                        GLIMPSED,
                        lines -> lines.stream().limit(GLIMPSED - first.size()).forEach(first::add));
            }
            return new Glimpse(
                    file.statements(),
                    first,
                    file.statements().stream().mapToLong(BankFile.Part::lines).sum(),
                    file.found.warnings(),
                    asset.code());
        });
    }

    /**
     * A table's columns, for a person to choose.
     *
     * @param remembered the options of an earlier table like it, as a query string; empty if there was none
     */
    public record Choices(FileColumns file, String remembered) {}

    /** Empty for a file that is no table. */
    public Optional<Choices> columns(Caller caller, AccountId account, BankOptions given, HttpServletRequest request)
            throws IOException {
        return uploads.withBody(caller, request, path -> {
            Claim.current().write(0, Budget.PAGE);
            if (!BankFormat.isTable(path)) {
                return Optional.empty();
            }
            BankOptions all = new RememberedOptions(reconciler.remembered(new Mirror(caller.ledger(), account)))
                    .complete(given, path, BankFormat.TABLE);
            ReadOptions options = all.file().forReading();
            try (Table table = Tables.open(path, options)) {
                return Optional.of(new Choices(
                        FileColumns.of(table, FieldNames.BANK, options.mapping()),
                        all.equals(given) ? "" : RememberedOptions.store(all, Map.of())));
            }
        });
    }

    /** Streams all of the file as it is understood. */
    void preview(
            Caller caller,
            AccountId account,
            BankOptions options,
            HttpServletRequest request,
            HttpServletResponse response)
            throws IOException {
        read(caller, account, options, request, (file, asset) -> {
            preview(file, asset, response);
            return true;
        });
    }

    private <T> T read(Caller caller, AccountId account, BankOptions options, HttpServletRequest request, Use<T> use)
            throws IOException {
        Asset asset = accounts.get(caller.ledger(), account).asset();
        return uploads.withBody(caller, request, path -> {
            Claim.current().write(0, Budget.PAGE);
            try (CheckedBankFile file = new RememberedOptions(
                            reconciler.remembered(new Mirror(caller.ledger(), account)))
                    .read(path, options, asset)) {
                return use.of(file, asset);
            }
        });
    }

    private BankUploadBody add(Caller caller, AccountId account, CheckedBankFile file, BankOptions options) {
        Mirror of = new Mirror(caller.ledger(), account);
        Upload upload = reconciliation.add(caller, account, file);
        if (options.remember()) {
            file.proven.forEach(
                    (kind, proven) -> reconciler.remember(of, kind, RememberedOptions.store(options, proven)));
        }
        upload.warnings().forEach(warning -> file.found.warn(warning, warning));
        if (upload.knownByAmount() > 0) {
            file.found.warn(
                    "format",
                    upload.knownByAmount()
                            + " of the known lines are known by day and amount alone, from a file in another format or wording.");
        }
        return new BankUploadBody(
                upload.number() == null ? null : of.id(BankIds.UPLOAD, upload.number()),
                upload.added(),
                upload.known(),
                reconciliation.catchUp(of),
                file.found.warnings(),
                file.detected.get("remembered"));
    }

    private static void preview(CheckedBankFile file, Asset asset, HttpServletResponse response) throws IOException {
        Reports.stream(response, out -> {
            out.writeArrayPropertyStart("statements");
            for (int i = 0; i < file.statements().size(); i++) {
                BankFile.Part part = file.statements().get(i);
                out.writeStartObject();
                Json.object(
                                "bankAccount",
                                part.bankAccount().isEmpty() ? null : part.bankAccount(),
                                "asset",
                                asset.code(),
                                "opening",
                                part.opening(),
                                "closing",
                                part.closing(),
                                "balanced",
                                file.isBalanced(i))
                        .forEach(out::writePOJOProperty);
                out.writeArrayPropertyStart("lines");
                file.read(
                        i,
                        100,
                        lines -> lines.forEach(line -> out.writePOJO(new BookingBody(
                                line.date(),
                                line.amount(),
                                line.reference(),
                                line.text(),
                                line.otherIds().isEmpty() ? null : line.otherIds()))));
                out.writeEndArray().writeEndObject();
            }
            out.writeEndArray()
                    .writePOJOProperty("format", file.detected)
                    .writePOJOProperty("ignoredColumns", file.ignoredColumns)
                    .writePOJOProperty("warnings", file.found.warnings());
        });
    }
}
