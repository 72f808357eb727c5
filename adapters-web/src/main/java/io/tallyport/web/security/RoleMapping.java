package io.tallyport.web.security;

import io.tallyport.application.access.Role;
import io.tallyport.domain.input.Coded;
import io.tallyport.domain.ledger.LedgerId;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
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
 * @param trustEmail whether the provider verifies every address, though its tokens do not say so
 */
record RoleMapping(String claim, boolean trustEmail, List<Grant> grants) {
    private static final Pattern GRANT = Pattern.compile(
            "(.+)=(read|write|admin)(?:@([A-Za-z0-9][A-Za-z0-9_.-]{0,63}))?(?:/([A-Za-z0-9][A-Za-z0-9_.-]{0,63}))?");

    /** A null ledger is all of them. */
    record Grant(
            String value,
            Role role,
            @Nullable LedgerId ledger,
            @Nullable String policy) implements Verdict {}

    /** What a person's claims give them. */
    sealed interface Verdict {}

    /** Why a person gets no role. */
    enum Denial implements Verdict, Coded {
        UNMAPPED(
                "You have no role here. Ask an administrator to give you one.",
                "no value of the claim %s is in tallyport.sign-in.roles"),
        ABSENT(
                "Your provider sent no claim \"%s\", so you have no role here. An administrator may have to add that claim or its scope.",
                "the provider sent no claim %s. It may need a scope, or a mapping at the provider"),
        OVERFLOWED(
                "Your provider sent no claim \"%s\", since you are in too many groups for a token. An administrator can have it send only this application's.",
                "the provider left out the claim %s as too long. Have it send only the groups or roles that are assigned to this application"),
        NO_POLICY(
                "Your role here needs a policy that does not exist. Ask an administrator.",
                "tallyport.sign-in.roles maps the claim %s to a policy that does not exist. Create it"),
        UNVERIFIED(
                "Your provider did not say that it has verified your \"%s\", so that gives you no role here. Ask an administrator.",
                "the token does not say that the claim %s is verified. Map groups or roles instead; or, if the provider verifies every address, set tallyport.sign-in.trust-email=true");

        final String forThePerson;
        final String forTheLog;

        Denial(String forThePerson, String forTheLog) {
            this.forThePerson = forThePerson;
            this.forTheLog = forTheLog;
        }
    }

    /** From a list such as {@code finance=write@main, ops=admin}. */
    static RoleMapping of(String claim, boolean trustEmail, String roles) {
        return new RoleMapping(
                claim,
                trustEmail,
                Stream.of(StringUtils.tokenizeToStringArray(roles, ","))
                        .map(text -> {
                            Matcher grant = GRANT.matcher(text);
                            if (!grant.matches()) {
                                throw new InvalidConfigurationPropertyValueException(
                                        "tallyport.sign-in.roles",
                                        text,
                                        "Write VALUE=ROLE or VALUE=ROLE@LEDGER, where ROLE is read, write or admin. /POLICY may follow either.");
                            }
                            return new Grant(
                                    grant.group(1).strip(),
                                    Coded.parse(Role.class, "role", grant.group(2)),
                                    grant.group(3) == null ? null : new LedgerId(grant.group(3)),
                                    grant.group(4));
                        })
                        .toList());
    }

    /** The first grant that fits. */
    Verdict judge(Map<String, Object> claims) {
        Object found = claims.get(claim);
        if (found == null) {
            found = claims;
            for (String step : claim.split("\\.", -1)) {
                found = found instanceof Map<?, ?> inner ? inner.get(step) : null;
            }
        }
        if (found == null) {
            return claims.get("_claim_names") instanceof Map<?, ?> elsewhere && elsewhere.containsKey(claim)
                    ? Denial.OVERFLOWED
                    : Denial.ABSENT;
        }
        if (!isVouchedFor(claims)) {
            return Denial.UNVERIFIED;
        }
        Collection<?> values = found instanceof Collection<?> several ? several : List.of(found);
        return grants.stream()
                .filter(grant -> values.stream().map(String::valueOf).anyMatch(grant.value()::equals))
                .<Verdict>map(grant -> grant)
                .findFirst()
                .orElse(Denial.UNMAPPED);
    }

    /** People type in their own address and number, so those could be anyone's. Entra ID vouches through {@code xms_edov}. */
    private boolean isVouchedFor(Map<String, Object> claims) {
        return switch (claim) {
            case "email" -> isTrue(claims.getOrDefault("email_verified", claims.getOrDefault("xms_edov", trustEmail)));
            case "phone_number" -> isTrue(claims.getOrDefault("phone_number_verified", false));
            default -> true;
        };
    }

    private static boolean isTrue(@Nullable Object claimed) {
        return List.of("true", "1").contains(String.valueOf(claimed).toLowerCase(Locale.ROOT));
    }
}
