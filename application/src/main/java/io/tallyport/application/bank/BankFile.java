package io.tallyport.application.bank;

import io.tallyport.domain.bank.Booking;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The statements of one bank account, read and checked. Amounts are at the scale of the account's asset. */
public interface BankFile {
    /**
     * One statement.
     *
     * @param openedOn the day of its opening balance, or else its first
     * @param lastDay that of its closing balance or of its last line, whichever is later
     * @param digest the same for the same statement, and for no other
     */
    record Part(
            String bankAccount,
            LocalDate openedOn,
            LocalDate firstDay,
            LocalDate lastDay,
            @Nullable BigDecimal opening,
            @Nullable BigDecimal closing,
            long lines,
            String digest) {}

    /** Files of one format give one payment the same texts. */
    String format();

    /** In which its days start. */
    ZoneId zone();

    List<Part> statements();

    /** Hands over the lines of the statement at this index, so many at a time. */
    void read(int statement, int size, Consumer<List<Booking>> lines);
}
