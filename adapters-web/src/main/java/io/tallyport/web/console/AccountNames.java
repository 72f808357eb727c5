package io.tallyport.web.console;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.tallyport.application.memory.Footprint;
import io.tallyport.application.paging.Scan;
import io.tallyport.domain.Internal;
import io.tallyport.domain.account.Account;
import io.tallyport.domain.account.AccountId;
import io.tallyport.domain.input.Rejection;
import io.tallyport.domain.money.Asset;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.ui.Model;

/** The names and assets of the accounts on one page. Templates call it as {@code accountNames}. Whoever may not read accounts sees only ids. */
@Internal
public final class AccountNames {
    /** A download can meet any number. */
    private static final int MOST = 5000;

    private static final Pattern MENTION = Pattern.compile("\\b[Aa]ccount ([A-Za-z0-9][A-Za-z0-9_.:@-]*(?<!\\.))");

    private record Known(String name, @Nullable Asset asset) {}

    private final Map<String, Known> known = new HashMap<>();
    private final Function<List<AccountId>, Map<AccountId, Account>> accounts;

    AccountNames(Function<List<AccountId>, Map<AccountId, Account>> accounts) {
        this.accounts = accounts;
    }

    public static AccountNames of(Model model) {
        return (AccountNames) requireNonNull(model.getAttribute("accountNames"));
    }

    /** Looks up ids, and collections of them, together, which spares the page a query for each. It is always true, for {@code th:if}. */
    public boolean learn(Collection<?> ids) {
        if (known.size() > MOST) {
            known.clear();
        }
        List<String> wanted =
                flat(ids).filter(id -> !known.containsKey(id)).distinct().toList();
        wanted.forEach(id -> known.put(id, new Known(builtIn(id), null)));
        Scan.inSteps(
                wanted.stream().flatMap(AccountNames::parse).toList(),
                Footprint.ROWS_PER_PAGE / 2,
                step -> accounts.apply(step)
                        .forEach((id, account) -> known.put(
                                id.value(),
                                new Known(
                                        requireNonNullElse(account.terms().name(), builtIn(id.value())),
                                        account.asset()))));
        return true;
    }

    private static Stream<String> flat(@Nullable Object ids) {
        return ids instanceof Collection<?> several
                ? several.stream().flatMap(AccountNames::flat)
                : Stream.ofNullable(ids).map(Object::toString);
    }

    /** A report's line may be a prefix that is no id. */
    private static Stream<AccountId> parse(String id) {
        try {
            return Stream.of(new AccountId(id));
        } catch (Rejection noId) {
            return Stream.empty();
        }
    }

    private static String builtIn(String id) {
        String[] parts = id.split(":", 3);
        if (!id.startsWith(AccountId.WORLD_PREFIX) || id.endsWith(":")) {
            return "";
        }
        return parts.length < 3
                ? "Outside world"
                : switch (parts[1]) {
                    case "stock" -> "In stock";
                    case "sold" -> "Sold";
                    default -> "Suppliers";
                };
    }

    private Known find(Object id) {
        learn(List.of(id));
        return requireNonNull(known.get(id.toString()));
    }

    /** Empty if it has none. */
    public String name(Object id) {
        return find(id).name();
    }

    /** Its name, or else its id. */
    public String brief(Object id) {
        return name(id).isEmpty() ? id.toString() : name(id);
    }

    /** Its name, with its id beside it. */
    public String full(Object id) {
        return name(id).isEmpty() ? id.toString() : name(id) + " (" + id + ")";
    }

    public Optional<Asset> asset(Object id) {
        return Optional.ofNullable(find(id).asset());
    }

    /** The ledger's own words, with each account that has a name called by it. */
    public String within(String sentence) {
        return MENTION.matcher(sentence)
                .replaceAll(mention -> Matcher.quoteReplacement(
                        name(mention.group(1)).isEmpty() ? mention.group() : name(mention.group(1))));
    }
}
