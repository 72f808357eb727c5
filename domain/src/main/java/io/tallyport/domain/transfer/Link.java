package io.tallyport.domain.transfer;

import io.tallyport.domain.Internal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a transfer follows from. Other transfers and holds are named by sequence.
 *
 * @param reversedLegs for each leg of a reversal, the index of the original leg that it undoes
 * @param yearEnd whether it moves a year's result to equity, or reverses such an entry, and so is no income or expense
 */
public record Link(
        @Nullable Long reverses,
        List<Integer> reversedLegs,
        @Nullable Long hold,
        @Nullable TemplateVersion template,
        @Nullable ScheduledAs schedule,
        boolean yearEnd,
        @Nullable ApprovedAs approval) {
    public static final Link NONE = new Link(null, List.of(), null);

    public Link(@Nullable Long reverses, List<Integer> reversedLegs, @Nullable Long hold) {
        this(reverses, reversedLegs, hold, null);
    }

    public Link(
            @Nullable Long reverses,
            List<Integer> reversedLegs,
            @Nullable Long hold,
            @Nullable TemplateVersion template) {
        this(reverses, reversedLegs, hold, template, null, false, null);
    }

    @Internal
    public Link madeFrom(TemplateVersion version) {
        return new Link(reverses, reversedLegs, hold, version, schedule, yearEnd, approval);
    }

    @Internal
    public Link paying(ScheduledAs occurrence) {
        return new Link(reverses, reversedLegs, hold, template, occurrence, yearEnd, approval);
    }

    Link atYearEnd(boolean marked) {
        return new Link(reverses, reversedLegs, hold, template, schedule, marked, approval);
    }

    @Internal
    public Link approved(ApprovedAs how) {
        return new Link(reverses, reversedLegs, hold, template, schedule, yearEnd, how);
    }
}
