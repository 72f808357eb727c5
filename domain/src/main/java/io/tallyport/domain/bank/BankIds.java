package io.tallyport.domain.bank;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tallyport.domain.account.AccountId;
import io.tallyport.domain.input.Rejection;
import io.tallyport.domain.ledger.LedgerId;
import io.tallyport.domain.ledger.RecordIds;
import java.util.HexFormat;
import java.util.regex.Matcher;
import java.util.zip.CRC32;

/** Ids such as {@code bl_7_1c9e04b2}: a kind, a number within the account, and a checksum that ties it to that account. */
public enum BankIds {
    LINE("bl", "bank line"),
    MATCH("bm", "match"),
    UPLOAD("bs", "upload");

    private final String prefix;
    private final String kind;

    BankIds(String prefix, String kind) {
        this.prefix = prefix;
        this.kind = kind;
    }

    public String format(LedgerId ledger, AccountId account, long number) {
        CRC32 checksum = new CRC32();
        checksum.update((ledger + "/" + account + "/" + number).getBytes(UTF_8));
        return prefix + "_" + number + "_" + HexFormat.of().toHexDigits((int) checksum.getValue());
    }

    public long parse(LedgerId ledger, AccountId account, String id) {
        Matcher form = RecordIds.FORM.matcher(id);
        if (form.matches()
                && format(ledger, account, Long.parseLong(form.group(1))).equals(id)) {
            return Long.parseLong(form.group(1));
        }
        throw notFound(id);
    }

    public Rejection notFound(String id) {
        return Rejection.notFound(kind, id.length() > 100 ? id.substring(0, 100) : id);
    }
}
