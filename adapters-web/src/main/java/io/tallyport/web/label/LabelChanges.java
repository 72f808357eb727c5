package io.tallyport.web.label;

import io.tallyport.domain.Internal;
import io.tallyport.domain.label.LabelPatch;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The {@code labels} of a PATCH. They are no map of strings, which would be read as metadata and refuse a null. */
@Internal
public final class LabelChanges {
    private LabelChanges() {}

    /** Null erases them all. */
    public static LabelPatch of(@Nullable Map<String, Optional<String>> given) {
        if (given == null) {
            return LabelPatch.ERASE_ALL;
        }
        Map<String, @Nullable String> changes = new HashMap<>();
        given.forEach((key, value) -> changes.put(key, value.orElse(null)));
        return LabelPatch.of(changes);
    }
}
