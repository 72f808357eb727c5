package io.tallyport.web.bank;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import io.tallyport.application.bank.BankFile;
import io.tallyport.domain.bank.Booking;
import io.tallyport.domain.input.Rejection;
import io.tallyport.domain.input.Sha256;
import io.tallyport.domain.money.Asset;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A statement that is being read. Its reader fills in what it finds, and {@link Statements} counts its lines. */
final class Draft {
    /** A balance at the bank. */
    record Balance(BigDecimal amount, @Nullable LocalDate day) {}

    final long offset;
    final MessageDigest digest = Sha256.newDigest();

    String bankAccount = "";

    /** Empty if the file does not say. */
    String currency = "";

    @Nullable
    Balance opening;

    @Nullable
    Balance closing;

    /** Why it cannot balance, whatever its lines sum to. */
    @Nullable
    String doubt;

    long lines;
    BigDecimal sum = BigDecimal.ZERO;

    @Nullable
    LocalDate firstDay;

    @Nullable
    LocalDate lastDay;

    /** The amount with the most decimals, and where it stands. */
    BigDecimal finest = BigDecimal.ZERO;

    String finestAt = "";

    Draft(long offset) {
        this.offset = offset;
    }

    void count(Booking line, String where) {
        lines++;
        sum = sum.add(line.amount());
        firstDay = firstDay == null || line.date().isBefore(firstDay) ? line.date() : firstDay;
        lastDay = lastDay == null || line.date().isAfter(lastDay) ? line.date() : lastDay;
        digest.update(
                ByteBuffer.allocate(Long.BYTES).putLong(line.fingerprint()).array());
        if (line.amount().stripTrailingZeros().scale() > finest.scale()) {
            finest = line.amount().stripTrailingZeros();
            finestAt = where;
        }
    }

    /** Null if it lacks a balance to tell by. */
    @Nullable
    Boolean isBalanced() {
        if (doubt != null) {
            return false;
        }
        return (opening == null || closing == null)
                ? null
                : opening.amount().add(sum).compareTo(closing.amount()) == 0;
    }

    String imbalance() {
        return (doubt != null || opening == null || closing == null)
                ? String.valueOf(doubt)
                : "opens with " + opening.amount().toPlainString() + ", and its lines sum to " + sum.toPlainString()
                        + ", but it closes with " + closing.amount().toPlainString();
    }

    /** Call it once, when it is complete. */
    BankFile.Part part(Asset asset) {
        Statements.money(asset, finest, finestAt);
        BigDecimal opened = opening == null ? null : Statements.money(asset, opening.amount(), "The opening balance");
        BigDecimal closed = closing == null ? null : Statements.money(asset, closing.amount(), "The closing balance");
        LocalDate openedOn = opening == null ? null : opening.day();
        LocalDate last = Stream.of(lastDay, closing == null ? null : closing.day(), lines == 0 ? openedOn : null)
                .filter(Objects::nonNull)
                .max(Comparator.naturalOrder())
                .orElseThrow(() -> Rejection.invalid("file", "has a statement with no line and no dated balance"));
        LocalDate first = requireNonNullElse(firstDay, last);
        return new BankFile.Part(
                bankAccount,
                (openedOn == null || openedOn.isAfter(first)) ? first : openedOn,
                first,
                last,
                opened,
                closed,
                lines,
                HexFormat.of().formatHex(digest.digest((last + "|" + opened + "|" + closed).getBytes(UTF_8)), 0, 16));
    }
}
