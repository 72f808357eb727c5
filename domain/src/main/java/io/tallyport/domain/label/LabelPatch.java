package io.tallyport.domain.label;

import io.tallyport.domain.input.Metadata;
import io.tallyport.domain.input.Rejection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A change to labels. Keys that it does not name stay as they are, unless it starts {@code afresh}.
 *
 * @param erased keys whose values go
 */
public record LabelPatch(Metadata set, Set<String> erased, boolean afresh) {
    public static final LabelPatch NONE = new LabelPatch(Metadata.NONE, Set.of(), false);
    public static final LabelPatch ERASE_ALL = new LabelPatch(Metadata.NONE, Set.of(), true);

    public LabelPatch {
        erased = Set.copyOf(erased);
    }

    /** A null value erases its key. */
    public static LabelPatch of(Map<String, ? extends @Nullable String> changes) {
        Map<String, String> set = new HashMap<>();
        Set<String> erased = new HashSet<>();
        changes.forEach((key, value) -> {
            if (value == null) {
                erased.add(key);
            } else {
                set.put(key, value);
            }
        });
        checked(erased.stream().collect(Collectors.toMap(key -> key, key -> "")));
        return new LabelPatch(checked(set), erased, false);
    }

    Metadata applyTo(Metadata labels) {
        Map<String, String> merged = new HashMap<>(afresh ? Map.of() : labels.values());
        merged.keySet().removeAll(erased);
        merged.putAll(set.values());
        return checked(merged);
    }

    private static Metadata checked(Map<String, String> labels) {
        try {
            return new Metadata(labels);
        } catch (Rejection rejection) {
            throw rejection.at("labels");
        }
    }

    @Override
    public String toString() {
        return "LabelPatch" + set.values().keySet() + erased;
    }
}
