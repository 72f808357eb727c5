package io.tallyport.domain.transfer;

import static java.util.Objects.requireNonNullElse;

import org.jspecify.annotations.Nullable;

/** The template that a transfer was made from, as it was then. Versions count from 1. */
public record TemplateVersion(String id, long version) {
    public static @Nullable TemplateVersion stored(@Nullable String id, @Nullable Long version) {
        return id == null && version == null
                ? null
                : new TemplateVersion(requireNonNullElse(id, ""), requireNonNullElse(version, 0L));
    }
}
