package io.tallyport.files.bank;

import static java.util.Objects.requireNonNullElse;

import io.tallyport.application.bank.BankFile;
import io.tallyport.domain.Internal;
import io.tallyport.domain.bank.Booking;
import io.tallyport.domain.input.Rejection;
import io.tallyport.domain.money.Asset;
import io.tallyport.files.bai2.Bai2Reader;
import io.tallyport.files.banktable.BankTable;
import io.tallyport.files.camt.CamtReader;
import io.tallyport.files.input.Encodings;
import io.tallyport.files.mt940.Mt940Reader;
import io.tallyport.files.ofx.OfxReader;
import io.tallyport.files.statement.BookedOn;
import io.tallyport.files.statement.StatementBuilder;
import io.tallyport.files.statement.Statements;
import io.tallyport.files.table.ColumnMapping;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.Writer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.ObjIntConsumer;
import org.jspecify.annotations.Nullable;

/** A bank file, read whole and checked against the account that it is for. */
@Internal
public final class CheckedBankFile implements BankFile, AutoCloseable {
    public final Map<String, String> detected = new TreeMap<>();
    public final List<String> ignoredColumns = new ArrayList<>();
    public final Statements found;

    /** By kind of file, the options that its contents have settled. */
    public final Map<String, Map<String, String>> proven = new LinkedHashMap<>();

    private final BankFileOptions.Choice choice;
    private final Asset asset;

    /** Those of the file that was read last. */
    private BankFileOptions options;

    private List<StatementBuilder> chosen = List.of();
    private List<Part> parts = List.of();
    private boolean zipped;

    private CheckedBankFile(BankFileOptions given, BankFileOptions.Choice choice, Asset asset) throws IOException {
        this.options = given;
        this.choice = choice;
        this.asset = asset;
        this.found = new Statements();
    }

    public static CheckedBankFile of(Path file, BankFileOptions given, BankFileOptions.Choice choice, Asset asset)
            throws IOException {
        CheckedBankFile read = new CheckedBankFile(given, choice, asset);
        boolean sound = false;
        try {
            read.zipped = BankArchive.isOne(file, BankFormat.start(file));
            if (read.zipped) {
                BankArchive.read(file, read.found, read::read);
            } else {
                read.read(file);
            }
            read.choose();
            sound = true;
            return read;
        } finally {
            if (!sound) {
                read.close();
            }
        }
    }

    private void read(Path file) throws IOException {
        String start = BankFormat.start(file);
        BankFormat kind = BankFormat.of(start);
        options = choice.of(file, kind);
        if (options.remembered() != null) {
            detected.put("remembered", options.remembered());
        }
        found.format = kind.code();
        found.zone = options.file().zone();
        if (kind == BankFormat.TABLE || kind == BankFormat.QIF) {
            readTable(file, kind);
            return;
        }
        proven.put(kind.code(), Map.of());
        ColumnMapping mapping = options.file().mapping();
        if (!zipped && (!mapping.isPlain() || mapping.sheet() != null)) {
            throw Rejection.invalid(
                    "file",
                    "is " + kind.code()
                            + ", and column, value, only, negative and sheet are for CSV files and workbooks");
        }
        Charset charset = kind == BankFormat.MT940 && options.file().encoding() == null
                ? anyCharset(file)
                : BankFormat.charset(file, start, options.file().encoding());
        detected.put("encoding", charset.name());
        try (InputStream in = Files.newInputStream(file)) {
            switch (kind) {
                case CAMT053 -> CamtReader.read(in, charset, found);
                case MT940 ->
                    Mt940Reader.read(new BufferedReader(new InputStreamReader(in, charset.newDecoder())), found);
                case BAI2 ->
                    Bai2Reader.read(new BufferedReader(new InputStreamReader(in, charset.newDecoder())), found);
                default -> OfxReader.read(new BufferedReader(new InputStreamReader(in, charset.newDecoder())), found);
            }
        } catch (CharacterCodingException e) {
            throw Rejection.invalid(
                    "file",
                    "is not valid " + charset
                            + ". Save it as UTF-8, or name its character set with the encoding option");
        }
    }

    /** MT940 declares none, and its figures are ASCII in all. */
    private Charset anyCharset(Path file) throws IOException {
        try {
            Charset charset = Encodings.of(file, null);
            try (Reader text = Files.newBufferedReader(file, charset)) {
                text.transferTo(Writer.nullWriter());
            }
            return charset;
        } catch (Rejection | CharacterCodingException unknown) {
            found.warn(
                    "encoding",
                    "The file is neither UTF-8 nor Windows-1252, so accented letters will be wrong. Name its character set with the encoding option.");
            found.format += ":garbled";
            return StandardCharsets.ISO_8859_1;
        }
    }

    private void readTable(Path file, BankFormat kind) throws IOException {
        StatementBuilder draft = found.begin();
        Set<String> taken = new LinkedHashSet<>();
        BankTable.Summary summary = BankTable.read(
                file,
                new BankTable.Request(kind == BankFormat.QIF, options.file(), options.debitMarks(), asset),
                account -> options.wants(account) && (taken.isEmpty() ? taken.add(account) : taken.contains(account)),
                this::add);
        if (!summary.bankAccounts().isEmpty()) {
            requireOne(
                    summary.bankAccounts(),
                    " If that column names the other party, set column.bankAccount= to leave it out");
        }
        if (draft.lines == 0 && !zipped) {
            throw Rejection.invalid(
                    "file",
                    "has a header and no line"
                            + summary.warnings().stream()
                                    .findFirst()
                                    .map(why -> ". " + why.replaceFirst("\\.$", ""))
                                    .orElse(""));
        }
        if (draft.lines == 0) {
            found.drafts.remove(found.drafts.size() - 1);
        }
        draft.bankAccount =
                Statements.clean(taken.stream().findFirst().orElse(requireNonNullElse(options.bankAccount(), "")), 100);
        draft.opening = summary.opening() == null ? null : new StatementBuilder.Balance(summary.opening(), null);
        draft.closing = summary.closing() == null ? null : new StatementBuilder.Balance(summary.closing(), null);
        draft.format += ":" + summary.textColumns();
        draft.advice = requireNonNullElse(summary.ifUnbalanced(), draft.advice);
        proven.put(kind == BankFormat.QIF ? kind.code() : summary.kind(), summary.proven());
        detected.putAll(summary.format());
        ignoredColumns.clear();
        ignoredColumns.addAll(summary.ignoredColumns());
        summary.warnings().forEach(warning -> found.warn(warning, warning));
    }

    private void add(BankTable.Line line) {
        String where = "Row " + line.row();
        Booking gross = found.booking(where, line.date(), line.amount(), line.reference(), line.text(), line.id());
        found.add(where, gross, BookedOn.of(line.date()), line.before());
        if (line.fee().signum() != 0) {
            found.add(where, gross.fee(line.fee()), BookedOn.of(line.date()), line.fee());
        }
    }

    private void requireOne(List<String> accounts, String advice) {
        long wanted = accounts.stream()
                .filter(options::wants)
                .map(BankFileOptions::plain)
                .distinct()
                .count();
        if (wanted != 1) {
            List<String> listed = accounts.stream().distinct().limit(100).toList();
            throw new Rejection(
                    Rejection.Reason.INVALID_REQUEST,
                    "bankAccount",
                    "must say which one of the file's bank accounts to read: " + String.join(", ", listed) + "."
                            + advice,
                    Map.of("bankAccounts", listed));
        }
    }

    private void choose() {
        if (found.drafts.isEmpty()) {
            throw Rejection.invalid("file", "has no statement in it");
        }
        List<String> accounts = found.drafts.stream()
                .map(draft -> draft.bankAccount)
                .filter(account -> !(zipped && account.isEmpty()))
                .toList();
        if (!accounts.isEmpty()) {
            requireOne(accounts, "");
        }
        List<StatementBuilder> ofAccount = found.drafts.stream()
                .filter(draft -> options.wants(draft.bankAccount) || (zipped && draft.bankAccount.isEmpty()))
                .toList();
        chosen = ofAccount.stream()
                .filter(draft -> draft.currency.isEmpty()
                        || draft.currency.equals(asset.code().value()))
                .toList();
        if (chosen.isEmpty()) {
            throw Rejection.invalid(
                    "file", "is in " + ofAccount.get(0).currency + ", and the account holds " + asset.code());
        }
        if (chosen.size() < ofAccount.size()) {
            found.warn("currency", "The statements that are not in " + asset.code() + " are left out.");
        }
        detected.put("type", zipped ? "zip" : format().replaceFirst("(?s):.*", ""));
        parts = chosen.stream().map(draft -> found.part(draft, asset)).toList();
        for (int i = 0; i < chosen.size(); i++) {
            if (Boolean.FALSE.equals(isBalanced(i))) {
                String problem = (chosen.size() == 1 ? "The statement " : "Statement " + (i + 1) + " ")
                        + chosen.get(i).imbalance();
                if (!options.file().dryRun() && !options.unbalanced()) {
                    throw Rejection.invalid("file", "is unbalanced. " + problem + ". " + chosen.get(i).advice);
                }
                found.warn("unbalanced", problem + ".");
            }
        }
    }

    public @Nullable Boolean isBalanced(int statement) {
        return chosen.get(statement).isBalanced();
    }

    @Override
    public String format() {
        return format(0);
    }

    @Override
    public String format(int statement) {
        return chosen.get(statement).format;
    }

    @Override
    public void readAsBefore(int statement, ObjIntConsumer<Booking> lines) {
        found.readAsBefore(chosen.get(statement), asset, lines);
    }

    @Override
    public ZoneId zone() {
        return options.file().zone();
    }

    @Override
    public List<Part> statements() {
        return parts;
    }

    @Override
    public void read(int statement, int size, Consumer<List<Booking>> lines) {
        found.read(chosen.get(statement), asset, size, lines);
    }

    @Override
    public void close() throws IOException {
        found.close();
    }
}
