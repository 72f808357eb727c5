package io.tallyport.domain.template;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tallyport.domain.Internal;
import io.tallyport.domain.input.Json;
import io.tallyport.domain.input.Rejection;
import io.tallyport.domain.input.Text;
import io.tallyport.domain.money.Amount;
import io.tallyport.domain.transfer.TransferCommand;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** A transfer's JSON as a template or a schedule keeps it: objects, lists, strings and booleans. */
@Internal
public final class StoredBody {
    public static final int MAX_BYTES = 32 << 10;

    /** Of legs, shares, sources and conditions together. A small request can name a stored body, so it is kept small. */
    public static final int MAX_WEIGHT = 100;

    /** What a command that posts one weighs in the queue, before its body is known. */
    public static final int USUAL_WEIGHT = 10;

    private StoredBody() {}

    /** Numbers become their text, and nulls are left out. */
    @SuppressWarnings("unchecked") // A map stays a map.
    public static Map<String, Object> of(Map<String, ?> transfer) {
        Map<String, Object> body = (Map<String, Object>) plain(transfer);
        if (Json.canonical(body).getBytes(UTF_8).length > MAX_BYTES) {
            throw Rejection.tooLarge("transfer", "must be at most 32 KiB as JSON");
        }
        return body;
    }

    private static Object plain(@Nullable Object value) {
        if (value instanceof Map<?, ?> map) {
            Map<String, Object> object = new TreeMap<>();
            map.forEach((name, member) -> {
                if (member != null) {
                    object.put((String) plain(String.valueOf(name)), plain(member));
                }
            });
            return object;
        }
        if (value instanceof List<?> list) {
            return list.stream().map(StoredBody::plain).toList();
        }
        if (value == null) {
            throw Rejection.invalid("transfer", "must not have null in a list");
        }
        if (value instanceof Boolean) {
            return value;
        }
        String text = value instanceof BigDecimal number
                ? Amount.bounded("transfer", number).toPlainString()
                : value.toString();
        Text.check("transfer", text, Integer.MAX_VALUE);
        return text;
    }

    /** The command of a schedule's body, which may name a template, and whose strings mean what they say. */
    public static TransferCommand scheduled(Map<String, Object> body) {
        return TransferForm.literal(body);
    }

    static void addNames(Object value, Set<String> names) {
        if (value instanceof String text) {
            names.addAll(Placeholders.names(text));
        } else if (value instanceof Map<?, ?> map) {
            map.values().forEach(member -> addNames(member, names));
        } else if (value instanceof List<?> list) {
            list.forEach(element -> addNames(element, names));
        }
    }
}
