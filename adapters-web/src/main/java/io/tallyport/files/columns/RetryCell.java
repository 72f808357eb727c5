package io.tallyport.files.columns;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tallyport.domain.Internal;
import io.tallyport.domain.ledger.IdempotencyKey;
import java.util.Base64;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The cell of a refused row's download that says which row it is, so that it posts at most once. */
@Internal
public record RetryCell(String importId, long row, IdempotencyKey rowKey) {
    private static final Pattern FORM = Pattern.compile("(im_[0-9a-f]{12})/([0-9]{1,9})/(?:~([\\w-]+)|([\\w:.-]+))");

    public static RetryCell parse(String text) {
        Matcher form = FORM.matcher(text);
        // No text is one character more than a multiple of four in Base64.
        if (!form.matches() || (form.group(3) != null && form.group(3).length() % 4 == 1)) {
            throw CheckCell.damaged();
        }
        return new RetryCell(
                form.group(1),
                Long.parseLong(form.group(2)),
                new IdempotencyKey(
                        form.group(3) == null
                                ? form.group(4)
                                : new String(Base64.getUrlDecoder().decode(form.group(3)), UTF_8)));
    }

    @Override
    public String toString() {
        String key = rowKey.value();
        return importId + "/" + row + "/"
                + (key.matches("[\\w:.-]+")
                        ? key
                        : "~" + Base64.getUrlEncoder().withoutPadding().encodeToString(key.getBytes(UTF_8)));
    }
}
