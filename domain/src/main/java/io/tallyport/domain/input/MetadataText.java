package io.tallyport.domain.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.lang.ref.WeakReference;
import java.util.AbstractMap;
import java.util.Arrays;
import java.util.Collections;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Metadata as its JSON in UTF-8, which is up to fifteen times smaller than its map. It is parsed when someone looks
 * inside, and the result is kept only until the next garbage collection.
 */
final class MetadataText extends AbstractMap<String, String> {
    private final byte[] json;
    private final boolean isCanonical;
    private volatile @Nullable WeakReference<Map<String, String>> parsed;

    /** {@code json} is an object with at least one member. */
    MetadataText(String json, boolean isCanonical) {
        this.json = json.getBytes(UTF_8);
        this.isCanonical = isCanonical;
    }

    int bytes() {
        return json.length;
    }

    String canonical() {
        return isCanonical ? new String(json, UTF_8) : Json.canonical(members());
    }

    @Override
    public Set<Map.Entry<String, String>> entrySet() {
        return members().entrySet();
    }

    @Override
    public @Nullable String get(Object key) {
        return key instanceof String ? members().get(key) : null;
    }

    @Override
    public boolean isEmpty() {
        return false;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return (other instanceof MetadataText text && Arrays.equals(json, text.json))
                || members().equals(other);
    }

    @Override
    public int hashCode() {
        return members().hashCode();
    }

    private Map<String, String> members() {
        WeakReference<Map<String, String>> last = parsed;
        Map<String, String> members = last == null ? null : last.get();
        if (members == null) {
            members = Collections.unmodifiableMap(parse(new String(json, UTF_8)));
            parsed = new WeakReference<>(members);
        }
        return members;
    }

    /** The text is valid JSON, so only its shape needs checking: what stands between the strings must be {@code {:,:}}. */
    private static Map<String, String> parse(String text) {
        Map<String, String> members = new TreeMap<>();
        StringBuilder string = new StringBuilder();
        String key = null;
        int at = 0;
        while (true) {
            int quote = text.indexOf('"', at);
            String between =
                    text.substring(at, quote < 0 ? text.length() : quote).strip();
            if (!between.equals(at == 0 ? "{" : key != null ? ":" : quote < 0 ? "}" : ",")) {
                throw Rejection.invalid("metadata", "must map non-empty keys to strings");
            }
            if (quote < 0) {
                return members;
            }
            at = unquote(text, quote + 1, string);
            if (key != null) {
                members.put(key, string.toString());
            }
            key = key == null ? string.toString() : null;
        }
    }

    /** Reads a string's characters into {@code out}, and returns the place after its closing quote. */
    private static int unquote(String text, int start, StringBuilder out) {
        out.setLength(0);
        int at = start;
        for (char c = text.charAt(at++); c != '"'; c = text.charAt(at++)) {
            if (c != '\\') {
                out.append(c);
            } else if (text.charAt(at) == 'u') {
                out.append((char) Integer.parseInt(text, at + 1, at + 5, 16));
                at += 5;
            } else {
                out.append("\"\\/\b\f\n\r\t".charAt("\"\\/bfnrt".indexOf(text.charAt(at++))));
            }
        }
        return at;
    }
}
