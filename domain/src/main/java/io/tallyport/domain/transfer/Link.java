package io.tallyport.domain.transfer;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a transfer follows from, by sequence.
 *
 * @param reversedLegs for each leg of a reversal, the index of the original leg that it undoes
 */
public record Link(
        @Nullable Long reverses,
        List<Integer> reversedLegs,
        @Nullable Long hold,
        @Nullable TemplateVersion template) {
    public static final Link NONE = new Link(null, List.of(), null);

    public Link(@Nullable Long reverses, List<Integer> reversedLegs, @Nullable Long hold) {
        this(reverses, reversedLegs, hold, null);
    }
}
