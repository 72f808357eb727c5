package io.tallyport.domain.access;

import static java.util.Objects.requireNonNull;

import io.tallyport.domain.Internal;
import io.tallyport.domain.input.Json;
import io.tallyport.domain.input.Rejection;
import io.tallyport.domain.input.Text;
import io.tallyport.domain.money.Amount;
import io.tallyport.domain.money.AssetCode;
import io.tallyport.domain.money.Money;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What narrows a role. A part that is null narrows nothing, and one that is empty allows nothing.
 *
 * @param payers prefixes of the accounts that may be debited or held
 * @param approvalAbove by asset, the most that one request may move or reserve alone
 */
@Internal
public record Policy(
        String id,
        @Nullable List<String> scopes,
        @Nullable List<String> payers,
        @Nullable Map<String, BigDecimal> approvalAbove,
        @Nullable Long requestsPerSecond) {
    /** Of a caller who has none. */
    public static final Policy NONE = new Policy("none", null, null, null, null);

    private static final int MAX_ELEMENTS = 100;
    private static final long MAX_RATE = 1_000_000;

    public Policy {
        Text.checkIdentifier("id", id, 64, "_.-");
        scopes = checked("scopes", scopes, Policy::requireScope);
        payers = checked("payers", payers, prefix -> Text.checkIdentifier("payers", prefix, 128, "_.:@-"));
        if (approvalAbove != null) {
            Map<String, BigDecimal> amounts = new TreeMap<>();
            checked("approvalAbove", new ArrayList<>(approvalAbove.keySet()), Policy::requireAsset);
            approvalAbove.forEach((asset, most) -> amounts.put(asset, requireAmount("approvalAbove." + asset, most)));
            approvalAbove = Collections.unmodifiableMap(amounts);
        }
        if (requestsPerSecond != null && (requestsPerSecond < 1 || requestsPerSecond > MAX_RATE)) {
            throw Rejection.invalid("requestsPerSecond", "must be from 1 to " + MAX_RATE);
        }
    }

    private static @Nullable List<String> checked(String field, @Nullable List<String> values, Consumer<String> check) {
        if (values == null) {
            return null;
        }
        if (values.size() > MAX_ELEMENTS) {
            throw Rejection.tooLarge(field, "must be at most " + MAX_ELEMENTS);
        }
        if (values.stream().anyMatch(Objects::isNull)) {
            throw Rejection.invalid(field, "must not have null");
        }
        values.forEach(check);
        return values.stream().distinct().toList();
    }

    private static void requireScope(String scope) {
        if (Stream.of(Resource.values())
                .noneMatch(known -> known.read().equals(scope) || known.write().equals(scope))) {
            throw Rejection.invalid(
                    "scopes",
                    "must each be RESOURCE:read or RESOURCE:write, for one of: "
                            + Stream.of(Resource.values()).map(Resource::code).collect(Collectors.joining(", ")));
        }
    }

    private static void requireAsset(String code) {
        try {
            new AssetCode(code);
        } catch (Rejection noCode) {
            throw Rejection.invalid("approvalAbove", "must have the codes of assets as its keys, such as USD");
        }
    }

    private static BigDecimal requireAmount(String field, @Nullable BigDecimal most) {
        if (most == null) {
            throw Rejection.invalid(field, "must be an amount");
        }
        return requireNonNull(Amount.notNegative(field, most));
    }

    /** Stands for a policy that a key names and that is gone. */
    public static Policy allowingNothing(String id) {
        return new Policy(id, List.of(), List.of(), Map.of(), null);
    }

    public static Policy of(Map<String, Object> data) {
        Map<String, BigDecimal> amounts = new TreeMap<>();
        Json.child(data, "approvalAbove", Map.<String, String>of())
                .forEach((asset, most) -> amounts.put(asset, new BigDecimal(most)));
        return new Policy(
                Json.text(data, "id"),
                data.containsKey("scopes") ? Json.child(data, "scopes", List.<String>of()) : null,
                data.containsKey("payers") ? Json.child(data, "payers", List.<String>of()) : null,
                data.containsKey("approvalAbove") ? amounts : null,
                (Long) data.get("requestsPerSecond"));
    }

    public Map<String, Object> data() {
        return Json.object(
                "id",
                id,
                "scopes",
                scopes,
                "payers",
                payers,
                "requestsPerSecond",
                requestsPerSecond,
                "approvalAbove",
                approvalAbove == null
                        ? null
                        : approvalAbove.entrySet().stream()
                                .collect(Collectors.toMap(
                                        Map.Entry::getKey,
                                        most -> most.getValue().toPlainString())));
    }

    public boolean allows(String scope) {
        return scopes == null || scopes.contains(scope);
    }

    public void require(String scope) {
        if (!allows(scope)) {
            throw Rejection.forbidden("The policy " + id + " does not have the scope " + scope + ".", "scope", scope);
        }
    }

    /** A dry run shows balances and records, and leaves no trace of who looked. */
    public void requireDryRun(Resource of) {
        require(of.shown().read());
        require(Resource.ACCOUNTS.read());
    }

    /** Whether it has something to say about the money that a request moves. */
    public boolean judgesMoney() {
        return payers != null || approvalAbove != null;
    }

    /** For what moves money later, when nobody is there to judge it. */
    public void requireUnattended(String action) {
        if (judgesMoney()) {
            throw Rejection.forbidden(
                    "The policy " + id + " has payers or approvalAbove, so it may not " + action + ".");
        }
    }

    public void requirePayer(String account) {
        if (payers != null && payers.stream().noneMatch(account::startsWith)) {
            throw Rejection.forbidden(
                    "The policy " + id + " does not allow money to be taken from " + account + ".", "account", account);
        }
    }

    public boolean needsApproval(Money total) {
        BigDecimal most = approvalAbove == null
                ? total.value()
                : approvalAbove.get(total.asset().value());
        return most == null || total.value().compareTo(most) > 0;
    }

    /** For showing what a request would do once it is approved. */
    public Policy withoutApproval() {
        return new Policy(id, scopes, payers, null, requestsPerSecond);
    }
}
