package io.tallyport.application.access;

import io.tallyport.domain.Internal;
import io.tallyport.domain.input.Rejection;
import io.tallyport.domain.input.Text;
import io.tallyport.domain.input.Times;
import io.tallyport.domain.ledger.LedgerId;
import io.tallyport.domain.template.Template;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a key is asked for with. The components are as in {@link ApiKey}.
 *
 * @param templates null for a key that is not kept to templates
 */
@Internal
public record NewKey(
        String name,
        Role role,
        @Nullable LedgerId ledger,
        @Nullable List<Template.Id> templates,
        @Nullable String policy,
        @Nullable Instant expiresAt) {
    public NewKey {
        if (templates != null && (templates.isEmpty() || role == Role.ADMIN)) {
            throw Rejection.invalid("templates", "must name at least one template, for a key that is no admin");
        }
        if (templates != null && templates.size() > ApiKey.MAX_TEMPLATES) {
            throw Rejection.tooLarge("templates", "must be at most " + ApiKey.MAX_TEMPLATES);
        }
        Text.checkPresent("name", name, Text.MAX_NAME);
        expiresAt = expiresAt == null ? null : Times.checked("expiresAt", expiresAt);
    }

    ApiKey issuedAt(Instant now) {
        if (expiresAt != null && !expiresAt.isAfter(now)) {
            throw Rejection.invalid("expiresAt", "must be in the future");
        }
        return new ApiKey(
                Secrets.id("k"),
                name,
                role,
                ledger,
                now,
                templates == null
                        ? List.of()
                        : templates.stream().map(Template.Id::value).distinct().toList(),
                policy,
                expiresAt,
                null);
    }
}
