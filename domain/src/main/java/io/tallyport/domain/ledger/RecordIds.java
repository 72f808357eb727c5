package io.tallyport.domain.ledger;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tallyport.domain.Internal;
import io.tallyport.domain.input.Rejection;
import java.util.HexFormat;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.CRC32;

/**
 * Ids of records that the ledger creates, such as {@code tr_7_1c9e04b2}: the kind, the sequence of the record's event,
 * and a checksum of that sequence and the ledger. The id needs no index of its own, and one that is mistyped or sent to
 * the wrong ledger finds nothing.
 */
public enum RecordIds {
    TRANSFER("tr"),
    HOLD("hd"),
    ORDER("or"),
    CLOSING("pc"),
    APPROVAL("ap");

    /** Its group is the number. */
    @Internal
    public static final Pattern FORM = Pattern.compile("[a-z]{2}_([0-9]{1,18})_[0-9a-f]{8}");

    private final String prefix;

    RecordIds(String prefix) {
        this.prefix = prefix;
    }

    public String format(LedgerId ledger, long sequence) {
        CRC32 checksum = new CRC32();
        checksum.update((ledger.value() + "/" + sequence).getBytes(UTF_8));
        return prefix + "_" + sequence + "_" + HexFormat.of().toHexDigits((int) checksum.getValue());
    }

    /** The sequence in {@code id}; anything that is not an id of this kind and ledger is not found. */
    public long parse(LedgerId ledger, String id) {
        Matcher form = FORM.matcher(id);
        if (form.matches() && format(ledger, Long.parseLong(form.group(1))).equals(id)) {
            return Long.parseLong(form.group(1));
        }
        throw notFound(id);
    }

    public Rejection notFound(String id) {
        return Rejection.notFound(name().toLowerCase(Locale.ROOT), id);
    }
}
