package io.tallyport.files.statement;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.tallyport.application.bank.BankFile;
import io.tallyport.domain.Internal;
import io.tallyport.domain.bank.Booking;
import io.tallyport.domain.bank.Correction;
import io.tallyport.domain.bank.StatementBalances;
import io.tallyport.domain.input.Rejection;
import io.tallyport.domain.input.Sha256;
import io.tallyport.domain.money.Asset;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A statement that is being read. Its reader fills in what it finds, and {@link Statements} counts its lines. */
@Internal
public final class StatementBuilder {
    /** A balance at the bank. */
    public record Balance(BigDecimal amount, @Nullable LocalDate day) {}

    /** A statement of up to so many days is one working day's. */
    private static final int LONG_WEEKEND = 4;

    final long offset;
    final MessageDigest digest = Sha256.newDigest();

    public String format;
    public String bankAccount = "";
    final List<Correction> corrections = new ArrayList<>();

    /** Whether it only tells of some lines ahead of their statement, as a report made during the day does. */
    public boolean notice;

    /** The days that it says it covers, and the one on which it was made. */
    public @Nullable LocalDate startsOn;

    public @Nullable LocalDate endsOn;

    public @Nullable LocalDate madeOn;

    /** Whether a line has no date of booking, and whether version 1.1 read any line otherwise. */
    boolean floats;

    boolean changed;

    /** What to do if it does not balance. */
    public String advice = "Download it again, or set unbalanced=true to take it as it is";

    /** Empty if the file does not say. */
    public String currency = "";

    public @Nullable Balance opening;

    public @Nullable Balance closing;

    /** Why it cannot balance, whatever its lines sum to. */
    public @Nullable String doubt;

    public long lines;
    BigDecimal sum = BigDecimal.ZERO;

    @Nullable
    LocalDate firstDay;

    @Nullable
    LocalDate lastDay;

    /** The amount with the most decimals, and where it stands. */
    BigDecimal finest = BigDecimal.ZERO;

    String finestAt = "";

    private @Nullable LocalDate lastWritten;

    /** Of the lines after the day of its closing balance. */
    private BigDecimal afterClosing = BigDecimal.ZERO;

    StatementBuilder(long offset, String format) {
        this.offset = offset;
        this.format = format;
    }

    /** The digest is of the days as they are written, so that a file is the same file however it is read. */
    void count(Booking line, LocalDate written, String where) {
        lines++;
        sum = sum.add(line.amount());
        place(line);
        lastWritten = latest(lastWritten, written);
        digest.update(ByteBuffer.allocate(Long.BYTES)
                .putLong((written.equals(line.date()) ? line : line.moved(written, line.amount())).fingerprint())
                .array());
        if (line.amount().stripTrailingZeros().scale() > finest.scale()) {
            finest = line.amount().stripTrailingZeros();
            finestAt = where;
        }
    }

    /** Whether its lines must be {@link #place}d again, now that its balances are known. Forgets their days if so. */
    boolean startsOver() {
        boolean again = floats
                || (endsOn != null && lastDay != null && lastDay.isAfter(requireNonNullElse(closedOn(), lastDay)));
        if (again) {
            firstDay = null;
            lastDay = null;
            afterClosing = BigDecimal.ZERO;
        }
        return again;
    }

    void place(Booking line) {
        firstDay = firstDay == null || line.date().isBefore(firstDay) ? line.date() : firstDay;
        lastDay = latest(lastDay, line.date());
        if (endsOn != null && line.date().isAfter(requireNonNullElse(closedOn(), LocalDate.MAX))) {
            afterClosing = afterClosing.add(line.amount());
        }
    }

    /** The day of a line that has only a value date. Money may count from before its statement or after it, and is booked within it. */
    LocalDate within(LocalDate value) {
        LocalDate last = notice ? madeOn : closedOn();
        LocalDate opened = notice && madeOn != null ? madeOn.minusDays(1) : opening == null ? null : opening.day();
        if (last == null || (opened != null && opened.isAfter(last))) {
            return value;
        }
        if (opened != null && value.isBefore(opened)) {
            return opened.plusDays(LONG_WEEKEND).isBefore(last) ? opened.plusDays(1) : last;
        }
        return value.isAfter(last) ? last : value;
    }

    private @Nullable LocalDate closedOn() {
        return closing == null ? null : closing.day();
    }

    /** The day of its closing balance, if days of which it tells nothing lie before that. */
    @Nullable
    LocalDate lateBalance() {
        LocalDate closed = closedOn();
        return endsOn != null && closed != null && closed.isAfter(requireNonNull(latest(endsOn, lastDay)))
                ? closed
                : null;
    }

    /** Whether such days lie after it. */
    boolean hasEarlyBalance() {
        return startsOn != null && requireNonNullElse(closedOn(), startsOn).isBefore(startsOn.minusDays(1));
    }

    private static @Nullable LocalDate latest(@Nullable LocalDate one, @Nullable LocalDate other) {
        return one == null || (other != null && other.isAfter(one)) ? other : one;
    }

    /** Null if it lacks a balance to tell by. */
    public @Nullable Boolean isBalanced() {
        if (doubt != null) {
            return false;
        }
        return (opening == null || closing == null)
                ? null
                : new StatementBalances(opening.amount(), sum, closing.amount()).agree();
    }

    /** A notice's balances may count lines that only an earlier notice has. */
    public void dropPartialBalances() {
        if (notice && !Boolean.TRUE.equals(isBalanced())) {
            opening = null;
            closing = null;
        }
    }

    public String imbalance() {
        return (doubt != null || opening == null || closing == null)
                ? String.valueOf(doubt)
                : new StatementBalances(opening.amount(), sum, closing.amount()).disagreement();
    }

    /** Call it once, when it is complete. */
    BankFile.Part part(Asset asset) {

        BigDecimal opened = opening == null ? null : Statements.money(asset, opening.amount(), "The opening balance");
        BigDecimal closed = closing == null ? null : Statements.money(asset, closing.amount(), "The closing balance");
        LocalDate openedOn = opening == null ? startsOn : opening.day();
        LocalDate ifEmpty = lines > 0 ? null : opening == null ? latest(endsOn, madeOn) : openedOn;
        LocalDate last = latest(latest(lastDay, ifEmpty), lateBalance() == null ? closedOn() : endsOn);
        if (last == null) {
            throw Rejection.invalid("file", "has a statement with no line and no dated balance");
        }
        LocalDate first = requireNonNullElse(firstDay, last);
        LocalDate written =
                requireNonNullElse(latest(latest(lastWritten, closedOn()), opening == null ? null : ifEmpty), last);
        byte[] hash =
                digest.digest((written + "|" + opened + "|" + closed + Correction.store(corrections)).getBytes(UTF_8));
        return new BankFile.Part(
                bankAccount,
                (openedOn == null || openedOn.isAfter(first)) ? first : openedOn,
                first,
                last,
                opened,
                closed == null || hasEarlyBalance()
                        ? null
                        : Statements.money(asset, closed.add(afterClosing), "The closing balance"),
                lines,
                HexFormat.of().formatHex(hash, 0, 16),
                lateBalance(),
                List.copyOf(corrections));
    }
}
