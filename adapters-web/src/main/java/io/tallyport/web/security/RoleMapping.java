package io.tallyport.web.security;

import io.tallyport.application.access.Role;
import io.tallyport.domain.input.Coded;
import io.tallyport.domain.ledger.LedgerId;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.source.InvalidConfigurationPropertyValueException;
import org.springframework.util.StringUtils;

/**
 * Which value of a claim gives which role.
 *
 * @param claim its name, or a path such as {@code realm_access.roles}
 */
record RoleMapping(String claim, List<Grant> grants) {
    private static final Pattern GRANT =
            Pattern.compile("(.+)=(read|write|admin)(?:@([A-Za-z0-9][A-Za-z0-9_.-]{0,63}))?");

    /** A null ledger is all of them. */
    record Grant(String value, Role role, @Nullable LedgerId ledger) {}

    /** From a list such as {@code finance=write@main, ops=admin}. */
    static RoleMapping of(String claim, String roles) {
        return new RoleMapping(
                claim,
                Stream.of(StringUtils.tokenizeToStringArray(roles, ","))
                        .map(text -> {
                            Matcher grant = GRANT.matcher(text);
                            if (!grant.matches()) {
                                throw new InvalidConfigurationPropertyValueException(
                                        "tallyport.sign-in.roles",
                                        text,
                                        "Write VALUE=ROLE or VALUE=ROLE@LEDGER, where ROLE is read, write or admin.");
                            }
                            return new Grant(
                                    grant.group(1).strip(),
                                    Coded.parse(Role.class, "role", grant.group(2)),
                                    grant.group(3) == null ? null : new LedgerId(grant.group(3)));
                        })
                        .toList());
    }

    /** The first that fits. An address that its provider has not verified could be anyone's. */
    Optional<Grant> grantFor(Map<String, Object> claims) {
        Object found = claims.get(claim);
        if (found == null) {
            found = claims;
            for (String step : claim.split("\\.", -1)) {
                found = found instanceof Map<?, ?> inner ? inner.get(step) : null;
            }
        }
        boolean unverified = claim.equals("email")
                && String.valueOf(claims.get("email_verified")).equals("false");
        Collection<?> values =
                found instanceof Collection<?> several ? several : found == null ? List.of() : List.of(found);
        return grants.stream()
                .filter(grant ->
                        !unverified && values.stream().map(String::valueOf).anyMatch(grant.value()::equals))
                .findFirst();
    }
}
