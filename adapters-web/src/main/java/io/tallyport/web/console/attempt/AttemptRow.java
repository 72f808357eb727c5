package io.tallyport.web.console.attempt;

import io.tallyport.application.attempt.Attempt;
import io.tallyport.domain.account.AccountId;
import io.tallyport.domain.input.Json;
import io.tallyport.domain.ledger.LedgerId;
import io.tallyport.domain.ledger.RecordIds;
import io.tallyport.domain.money.Asset;
import io.tallyport.web.console.AccountNames;
import io.tallyport.web.console.Reasons;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.util.StringUtils;

/**
 * An attempt as support reads it, from whatever its request or its result says.
 *
 * @param link a path under the ledger's, to what it made or concerns
 */
record AttemptRow(
        Attempt attempt,
        String who,
        List<String> from,
        List<String> to,
        @Nullable BigDecimal amount,
        @Nullable String asset,
        String what,
        @Nullable String link) {
    private static final int FEW = 3;

    static AttemptRow of(LedgerId ledger, Attempt attempt, String who) {
        Map<String, Object> asked = Json.child(attempt.data(), "request", attempt.data());
        Map<String, Object> said = Json.child(asked, "filled", asked);
        Map<String, Object> facts = Json.child(attempt.data(), "facts", Map.<String, Object>of());
        List<Map<String, Object>> parts = Stream.concat(
                        Stream.of(said), Stream.of("legs", "sources", "split").flatMap(list -> maps(said.get(list))))
                .flatMap(
                        part -> Stream.concat(Stream.of(part), part == said ? Stream.empty() : maps(part.get("split"))))
                .toList();
        boolean deposit = "deposit".equals(said.get("operation"));
        List<String> from = texts(parts, "from", "buyer", deposit ? "from" : "account");
        return new AttemptRow(
                attempt,
                who,
                from.isEmpty() && !deposit ? texts(List.of(facts), "account") : from,
                texts(parts, "to", deposit ? "account" : "to"),
                amount(said, facts),
                texts(parts, "asset").stream().findFirst().orElse(null),
                what(attempt, said),
                link(ledger, attempt, said));
    }

    List<String> accounts() {
        return Stream.concat(from.stream(), to.stream()).toList();
    }

    /** For a request that names only a hold or a transfer. */
    AttemptRow between(AccountId payer, AccountId payee) {
        return new AttemptRow(attempt, who, List.of(payer.value()), List.of(payee.value()), amount, asset, what, link);
    }

    /** A request has no asset, and an amount as it was typed. Its accounts give the one, and the other its decimals. */
    AttemptRow completed(AccountNames names) {
        Optional<Asset> held =
                accounts().stream().flatMap(id -> names.asset(id).stream()).findFirst();
        return new AttemptRow(
                attempt,
                who,
                from,
                to,
                amount == null
                        ? null
                        : amount.setScale(
                                Math.max(amount.scale(), held.map(Asset::scale).orElse(0))),
                asset != null ? asset : held.map(found -> found.code().value()).orElse(null),
                attempt.outcome() == Attempt.Result.REFUSED ? names.within(what) : what,
                link);
    }

    /** An account that may not exist is looked for in the list, which is no dead end. */
    public String pathOf(String account) {
        return ("account_not_found".equals(attempt.code()) ? "/accounts?prefix=" : "/accounts/") + account;
    }

    @SuppressWarnings("unchecked") // They are JSON objects.
    private static Stream<Map<String, Object>> maps(@Nullable Object list) {
        return list instanceof List<?> elements
                ? elements.stream().filter(Map.class::isInstance).map(element -> (Map<String, Object>) element)
                : Stream.empty();
    }

    private static List<String> texts(List<Map<String, Object>> parts, String... fields) {
        return parts.stream()
                .flatMap(part -> Stream.of(fields).map(part::get))
                .filter(String.class::isInstance)
                .map(String::valueOf)
                .distinct()
                .limit(FEW)
                .toList();
    }

    private static @Nullable BigDecimal amount(Map<String, Object> said, Map<String, Object> facts) {
        List<Map<String, Object>> legs = maps(said.get("legs")).toList();
        List<String> figures = legs.stream()
                .filter(leg -> isPaidWith(legs.get(0), leg))
                .map(leg -> leg.get("amount"))
                .filter(Objects::nonNull)
                .map(String::valueOf)
                .toList();
        Object whole = Stream.of(
                        said.get("amount"), said.get("total"), figures.isEmpty() ? facts.get("required") : null)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
        List<String> summed = whole == null ? figures : List.of(whole.toString());
        return summed.stream()
                .filter(text -> text.matches("[0-9]+(\\.[0-9]+)?"))
                .map(BigDecimal::new)
                .reduce(BigDecimal::add)
                .orElse(null);
    }

    /** By the same payer, or by another source. Only a posted leg is sure to name its asset. */
    private static boolean isPaidWith(Map<String, Object> first, Map<String, Object> leg) {
        return Objects.equals(leg.get("from"), first.get("from"))
                || (leg.get("asset") instanceof String asset
                        && asset.equals(first.get("asset"))
                        && !Objects.equals(leg.get("from"), first.get("to")));
    }

    private static String what(Attempt attempt, Map<String, Object> said) {
        return switch (attempt.outcome()) {
            case REFUSED -> String.valueOf(attempt.data().get("detail"));
            case FAILED -> Reasons.of(String.valueOf(attempt.code())) + " Nothing moved.";
            case POSTED -> Objects.toString(said.get("description"), StringUtils.capitalize(attempt.subject()));
        };
    }

    /** A request names a hold or a transfer by its sequence, and a result by its id. */
    private static @Nullable String link(LedgerId ledger, Attempt attempt, Map<String, Object> said) {
        if (attempt.outcome() == Attempt.Result.POSTED) {
            return switch (attempt.subject()) {
                case "transfer", "hold" -> "/" + attempt.subject() + "s/" + said.get("id");
                case "order" -> "/transfers/" + said.get("transfer");
                default -> null;
            };
        }
        return said.get("hold") instanceof Number hold
                ? "/holds/" + RecordIds.HOLD.format(ledger, hold.longValue())
                : said.get("transfer") instanceof Number transfer
                        ? "/transfers/" + RecordIds.TRANSFER.format(ledger, transfer.longValue())
                        : null;
    }
}
