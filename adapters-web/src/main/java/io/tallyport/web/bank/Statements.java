package io.tallyport.web.bank;

import io.tallyport.application.boundary.UnavailableException;
import io.tallyport.domain.bank.Booking;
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
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/** The statements of a file as its reader finds them. Their lines are kept on disk. */
final class Statements implements AutoCloseable {
    private static final int MAX_STATEMENTS = 5000;
    private static final long MAX_LINES = 1_000_000;
    private static final Pattern SPACE = Pattern.compile("[\\p{Z}\\p{Cc}\\p{Cs}\uFEFF]+");

    final List<Draft> drafts = new ArrayList<>();
    private final Map<String, String> warnings = new LinkedHashMap<>();
    private final FileChannel spool;
    private final DataOutputStream out;
    private long lines;

    Statements() throws IOException {
        spool = FileChannel.open(
                Files.createTempFile("tallyport-import", null),
                StandardOpenOption.READ,
                StandardOpenOption.WRITE,
                StandardOpenOption.DELETE_ON_CLOSE);
        out = new DataOutputStream(new BufferedOutputStream(Channels.newOutputStream(spool), 1 << 16));
    }

    /** {@code where} is such as "Line 7", and {@code problem} goes on from a colon. */
    static Rejection fault(String where, String problem) {
        return new Rejection(
                Rejection.Reason.INVALID_REQUEST,
                null,
                where + ": " + problem + ". Nothing was stored.",
                Json.object("errors", List.of(Json.object("field", "file", "detail", where + ": " + problem))));
    }

    static String quote(String text) {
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
    static String clean(String text, int length) {
        String clean = SPACE.matcher(text).replaceAll(" ").strip();
        // Half a word could be the whole of another reference.
        return clean.length() <= length
                ? clean
                : SPACE.matcher(clean.substring(
                                0,
                                clean.lastIndexOf(' ', length) < length / 2 ? length : clean.lastIndexOf(' ', length)))
                        .replaceAll(" ");
    }

    Draft begin() {
        if (drafts.size() == MAX_STATEMENTS) {
            throw Rejection.tooLarge("file", "must have at most 5,000 statements");
        }
        drafts.add(new Draft(out.size()));
        return drafts.get(drafts.size() - 1);
    }

    /** Adds a line to the latest statement. */
    void add(String where, LocalDate date, BigDecimal amount, String reference, String text, String otherIds) {
        if (++lines > MAX_LINES) {
            throw Rejection.tooLarge("file", "must have at most 1,000,000 lines");
        }
        try {
            Booking line = new Booking(
                    date,
                    amount,
                    cut(reference, Booking.MAX_REFERENCE, where),
                    cut(text, Booking.MAX_TEXT, where),
                    cut(otherIds, Booking.MAX_OTHER_IDS, where));
            drafts.get(drafts.size() - 1).count(line, where);
            out.writeLong(date.toEpochDay());
            for (String value : List.of(amount.toPlainString(), line.reference(), line.text(), line.otherIds())) {
                out.writeUTF(value);
            }
        } catch (Rejection cause) {
            throw fault(where, "the " + cause.getMessage());
        } catch (IOException e) {
            throw new UnavailableException("The node's temporary folder is full or cannot be written.", e);
        }
    }

    private String cut(String text, int length, String where) {
        if (text.length() > length && clean(text, Integer.MAX_VALUE).length() > length) {
            warn("long", where + " has a text of over " + length + " characters, which is cut.");
        }
        return clean(text, length);
    }

    /** Only the first of a kind is kept. */
    void warn(String kind, String text) {
        warnings.putIfAbsent(kind, text);
    }

    List<String> warnings() {
        return List.copyOf(warnings.values());
    }

    void read(Draft draft, Asset asset, int size, Consumer<List<Booking>> steps) {
        try {
            out.flush();
            DataInputStream in =
                    new DataInputStream(new BufferedInputStream(Channels.newInputStream(spool.position(draft.offset))));
            for (long left = draft.lines; left > 0; left -= size) {
                List<Booking> step = new ArrayList<>();
                while (step.size() < Math.min(left, size)) {
                    step.add(new Booking(
                            LocalDate.ofEpochDay(in.readLong()),
                            money(asset, new BigDecimal(in.readUTF()), "A line"),
                            in.readUTF(),
                            in.readUTF(),
                            in.readUTF()));
                }
                steps.accept(step);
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
