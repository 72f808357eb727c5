package io.tallyport.application.memory;

import io.tallyport.domain.account.Account;
import io.tallyport.domain.hold.Hold;
import io.tallyport.domain.ledger.Fact;
import io.tallyport.domain.template.StoredBody;
import io.tallyport.domain.transfer.Entry;
import io.tallyport.domain.transfer.Transfer;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The heap that a record takes, in bytes, with the copies that loading or storing it makes. The figures are rounded up. */
public final class Footprint {
    /** The most for a row with a name or a description and metadata: an account, a hold, a transfer without its legs. */
    public static final long LARGEST_ROW = 40 << 10;

    /** So many such rows always fit in a page. */
    public static final int ROWS_PER_PAGE = (int) (Budget.PAGE / LARGEST_ROW);

    /** The most for a leg. */
    public static final long LEG = 2600;

    /** The most for any event: a transfer of 1,000 legs, or its refusal. */
    public static final long LARGEST_EVENT = Transfer.MAX_LEGS * LEG + LARGEST_ROW;

    /** The most for a template or a schedule. */
    public static final long LARGEST_BODY = 512 << 10;

    /** So many of those always fit in half a page. */
    public static final int BODIES_PER_STEP = (int) (Budget.PAGE / 2 / LARGEST_BODY);

    /** The most for a transfer that is posted from a template or a schedule. */
    public static final long LARGEST_FROM_BODY = StoredBody.MAX_WEIGHT * LEG * 2 / 3 + LARGEST_ROW;

    /** A record without its texts and lists. */
    public static final long RECORD = 600;

    private static final long ENTRY = 780;
    private static final long JSON_VALUE = 60;
    private static final long RULE = 400;
    private static final long RISE = 100;

    private Footprint() {}

    public static long of(Account account) {
        return RECORD
                + of(account.terms().name())
                + account.terms().metadata().bytes()
                + RULE * account.usage().size();
    }

    public static long of(Hold hold) {
        return RECORD
                + of(hold.description())
                + hold.metadata().bytes()
                + RISE * hold.rises().size();
    }

    public static long of(Fact fact) {
        if (!(fact instanceof Transfer transfer)) {
            return RECORD + ofJson(fact.data()) + ofJson(fact.accounts());
        }
        long bytes = RECORD
                + 2 * of(transfer.description())
                + 3L * transfer.metadata().bytes();
        for (Entry entry : transfer.entries()) {
            bytes += ENTRY + 4L * entry.account().value().length();
        }
        return bytes;
    }

    public static long of(@Nullable String text) {
        return text == null ? 0 : 2L * text.length();
    }

    public static long ofBody(Map<String, Object> transfer) {
        return RECORD + ofJson(transfer);
    }

    public static long ofJson(@Nullable Object value) {
        long bytes = JSON_VALUE;
        if (value instanceof String text) {
            bytes += 2 * of(text);
        } else if (value instanceof Map<?, ?> map) {
            for (Map.Entry<?, ?> member : map.entrySet()) {
                bytes += ofJson(member.getKey()) + ofJson(member.getValue());
            }
        } else if (value instanceof List<?> list) {
            for (Object element : list) {
                bytes += ofJson(element);
            }
        }
        return bytes;
    }
}
