package io.tallyport.files.statement;

import io.tallyport.application.bank.BankFile;
import io.tallyport.application.boundary.UnavailableException;
import io.tallyport.domain.Internal;
import io.tallyport.domain.bank.Booking;
import io.tallyport.domain.bank.Correction;
import io.tallyport.domain.input.Json;
import io.tallyport.domain.input.Rejection;
import io.tallyport.domain.money.Amount;
import io.tallyport.domain.money.Asset;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.ObjIntConsumer;
import java.util.regex.Pattern;

/** The statements of a file as its reader finds them. Their lines are kept on disk. */
@Internal
public final class Statements implements AutoCloseable {
    /** For a refusal that says what can be read. */
    public static final String FORMATS = "camt, MT940, MT942, OFX, BAI2, QIF, CSV, .xlsx or a zip of those";

    private static final int MAX_STATEMENTS = 5000;
    private static final int MAX_WARNINGS = 100;
    private static final long MAX_LINES = 1_000_000;
    private static final Pattern SPACE = Pattern.compile("[\\p{Z}\\p{Cc}\\p{Cs}\uFEFF]+");

    public final List<StatementBuilder> drafts = new ArrayList<>();
    private final Map<String, String> warnings = new LinkedHashMap<>();
    private final FileChannel spool;
    private final DataOutputStream out;
    private long lines;
    private int corrections;

    /** What is being read: its format, and the zone in which its days start. */
    public String format = "";

    public ZoneId zone = ZoneOffset.UTC;

    /** A line as it is read now, and as version 1.1 read it. */
    private record Spooled(Booking line, Booking before) {}

    public Statements() throws IOException {
        spool = FileChannel.open(
                Files.createTempFile("tallyport-import", null),
                StandardOpenOption.READ,
                StandardOpenOption.WRITE,
                StandardOpenOption.DELETE_ON_CLOSE);
        out = new DataOutputStream(new BufferedOutputStream(Channels.newOutputStream(spool), 1 << 16));
    }

    /** {@code where} is such as "Line 7", and {@code problem} goes on from a colon. */
    public static Rejection fault(String where, String problem) {
        return new Rejection(
                Rejection.Reason.INVALID_REQUEST,
                null,
                where + ": " + problem + ". Nothing was stored.",
                Json.object("errors", List.of(Json.object("field", "file", "detail", where + ": " + problem))));
    }

    public static String quote(String text) {
        return "\"" + clean(text, 60) + "\"";
    }

    static BigDecimal money(Asset asset, BigDecimal amount, String where) {
        if (asset.check("amount", Amount.bounded("amount", amount)).isPresent()) {
            throw fault(
                    where,
                    amount.toPlainString() + " has more than the " + asset.scale() + " decimals of " + asset.code());
        }
        return asset.money(amount).value();
    }

    /** On one line, with single spaces, and no longer than this. */
    public static String clean(String text, int length) {
        String clean = SPACE.matcher(text).replaceAll(" ").strip();
        // Half a word could be the whole of another reference.
        return clean.length() <= length
                ? clean
                : SPACE.matcher(clean.substring(
                                0,
                                clean.lastIndexOf(' ', length) < length / 2 ? length : clean.lastIndexOf(' ', length)))
                        .replaceAll(" ");
    }

    public StatementBuilder begin() {
        if (drafts.size() == MAX_STATEMENTS) {
            throw Rejection.tooLarge("file", "must have at most 5,000 statements");
        }
        drafts.add(new StatementBuilder(out.size(), format));
        return drafts.get(drafts.size() - 1);
    }

    /** Adds a line to the latest statement. */
    public Booking add(String where, BookedOn date, BigDecimal amount, String reference, String text, String otherIds) {
        Booking line = booking(where, date.day(), amount, reference, text, otherIds);
        add(where, line, date, amount);
        return line;
    }

    public Booking booking(
            String where, LocalDate date, BigDecimal amount, String reference, String text, String otherIds) {
        try {
            return new Booking(
                    date,
                    amount,
                    cut(reference, Booking.MAX_REFERENCE, where),
                    cut(text, Booking.MAX_TEXT, where),
                    cut(otherIds, Booking.MAX_OTHER_IDS, where));
        } catch (Rejection cause) {
            throw fault(where, "the " + cause.getMessage());
        }
    }

    /** {@code before} is the amount as version 1.1 read it. */
    public void add(String where, Booking line, BookedOn date, BigDecimal before) {
        if (++lines > MAX_LINES) {
            throw Rejection.tooLarge("file", "must have at most 1,000,000 lines");
        }
        StatementBuilder draft = drafts.get(drafts.size() - 1);
        draft.count(line, date.written(), where);
        draft.floats |= date.floats();
        draft.changed |= !date.written().equals(date.day()) || before.compareTo(line.amount()) != 0;
        try {
            out.writeInt((int) date.day().toEpochDay());
            out.writeInt((int) date.written().toEpochDay());
            out.writeBoolean(date.floats());
            for (String value : List.of(
                    line.amount().toPlainString(),
                    before.compareTo(line.amount()) == 0 ? "" : before.toPlainString(),
                    line.reference(),
                    line.text(),
                    line.otherIds())) {
                out.writeUTF(value);
            }
        } catch (IOException e) {
            throw new UnavailableException("The node's temporary folder is full or cannot be written.", e);
        }
    }

    /** Adds it to the latest statement. */
    public void correct(Correction correction) {
        if (++corrections > Correction.MAX_IN_A_FILE) {
            throw Rejection.tooLarge("file", "must have at most 1,000 corrections");
        }
        drafts.get(drafts.size() - 1).corrections.add(correction);
    }

    /** Call it once, when the whole file is read. */
    public BankFile.Part part(StatementBuilder draft, Asset asset) {
        money(asset, draft.finest, draft.finestAt);
        if (draft.startsOver()) {
            forEach(draft, asset, (spooled, place) -> {
                draft.place(spooled.line());
                draft.changed |= !spooled.line().date().equals(spooled.before().date());
            });
        }
        BankFile.Part part = draft.part(asset);
        if (part.closedOn() != null) {
            warn(
                    "late",
                    "The balance is of " + part.closedOn() + ", and the lines end on " + part.lastDay()
                            + ", so it does not say what the bank had then. Upload the days between too.");
        } else if (draft.hasEarlyBalance()) {
            warn("early", "The balance is from before the statement's first day, and is left out.");
        }
        return part;
    }

    private String cut(String text, int length, String where) {
        if (text.length() > length && clean(text, Integer.MAX_VALUE).length() > length) {
            warn("long", where + " has a text of over " + length + " characters, which is cut.");
        }
        return clean(text, length);
    }

    /** Only the first of a kind is kept. */
    public void warn(String kind, String text) {
        if (warnings.size() < MAX_WARNINGS) {
            warnings.putIfAbsent(kind, text);
        }
    }

    public List<String> warnings() {
        return List.copyOf(warnings.values());
    }

    public void read(StatementBuilder draft, Asset asset, int size, Consumer<List<Booking>> steps) {
        List<Booking> step = new ArrayList<>();
        forEach(draft, asset, (spooled, place) -> {
            step.add(spooled.line());
            if (step.size() == size || place == draft.lines - 1) {
                steps.accept(List.copyOf(step));
                step.clear();
            }
        });
    }

    public void readAsBefore(StatementBuilder draft, Asset asset, ObjIntConsumer<Booking> lines) {
        if (draft.changed) {
            forEach(draft, asset, (spooled, place) -> {
                if (!spooled.before().equals(spooled.line())) {
                    lines.accept(spooled.before(), place);
                }
            });
        }
    }

    private void forEach(StatementBuilder draft, Asset asset, ObjIntConsumer<Spooled> action) {
        try {
            out.flush();
            DataInputStream in =
                    new DataInputStream(new BufferedInputStream(Channels.newInputStream(spool.position(draft.offset))));
            for (int place = 0; place < draft.lines; place++) {
                LocalDate given = LocalDate.ofEpochDay(in.readInt());
                LocalDate written = LocalDate.ofEpochDay(in.readInt());
                LocalDate day = in.readBoolean() ? draft.within(given) : given;
                BigDecimal amount = money(asset, new BigDecimal(in.readUTF()), "A line");
                String before = in.readUTF();
                Booking line = new Booking(day, amount, in.readUTF(), in.readUTF(), in.readUTF());
                action.accept(
                        new Spooled(
                                line,
                                before.isEmpty() && written.equals(day)
                                        ? line
                                        : line.moved(
                                                written,
                                                before.isEmpty()
                                                        ? amount
                                                        : money(asset, new BigDecimal(before), "A line"))),
                        place);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void close() throws IOException {
        spool.close();
    }
}
