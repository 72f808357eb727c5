package io.tallyport.web.console;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.tallyport.application.memory.Footprint;
import io.tallyport.application.paging.Scan;
import io.tallyport.domain.Internal;
import io.tallyport.domain.account.Account;
import io.tallyport.domain.account.AccountId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.springframework.ui.Model;

/** The names of the accounts on one page. Templates call it as {@code accountNames}. Whoever may not read accounts sees only ids. */
@Internal
public final class AccountNames {
    private final Map<String, String> known = new HashMap<>();
    private final Function<List<AccountId>, Map<AccountId, Account>> accounts;

    AccountNames(Function<List<AccountId>, Map<AccountId, Account>> accounts) {
        this.accounts = accounts;
    }

    public static AccountNames of(Model model) {
        return (AccountNames) requireNonNull(model.getAttribute("accountNames"));
    }

    /** Looks these up together, which spares the page a query for each. */
    public void learn(Stream<?> ids) {
        List<AccountId> wanted = new ArrayList<>();
        ids.map(Object::toString)
                .filter(id -> !known.containsKey(id))
                .distinct()
                .forEach(id -> {
                    known.put(id, builtIn(id));
                    if (!id.startsWith(AccountId.WORLD_PREFIX) && !id.endsWith(":")) {
                        wanted.add(new AccountId(id));
                    }
                });
        Scan.inSteps(
                wanted,
                Footprint.ROWS_PER_PAGE / 4,
                step -> accounts.apply(step)
                        .forEach((id, account) -> known.put(
                                id.value(), requireNonNullElse(account.terms().name(), ""))));
    }

    private static String builtIn(String id) {
        String[] parts = id.split(":", 3);
        if (!id.startsWith(AccountId.WORLD_PREFIX)) {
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

    /** Empty if it has none. */
    public String name(Object id) {
        learn(Stream.of(id));
        return known.getOrDefault(id.toString(), "");
    }

    /** Its name, or else its id. */
    public String brief(Object id) {
        return name(id).isEmpty() ? id.toString() : name(id);
    }

    /** Its name, with its id beside it. */
    public String full(Object id) {
        return name(id).isEmpty() ? id.toString() : name(id) + " (" + id + ")";
    }
}
