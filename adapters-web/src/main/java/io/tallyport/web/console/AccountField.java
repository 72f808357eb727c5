package io.tallyport.web.console;

import io.tallyport.application.ledger.Caller;
import io.tallyport.application.search.SearchService;
import io.tallyport.domain.Internal;
import io.tallyport.domain.access.Resource;
import io.tallyport.domain.account.Account;
import io.tallyport.domain.account.AccountId;
import io.tallyport.domain.input.Rejection;
import io.tallyport.web.http.Fields;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** A field that takes an account's id or its name. */
@Component
@Internal
public class AccountField {
    private static final int CHOICES = 6;

    private final SearchService search;

    AccountField(SearchService search) {
        this.search = search;
    }

    /** A text that names no account is taken as an id, which the chart may open or the ledger refuse. */
    public @Nullable AccountId optional(Caller caller, Form form, String name, String label) {
        String text = form.text(name);
        if (text == null) {
            return null;
        }
        List<Account> found =
                (text.contains(":") && !text.contains(" ")) || !caller.policy().allows(Resource.ACCOUNTS.read())
                        ? List.of()
                        : search.accounts(caller.ledger(), text, CHOICES);
        List<Account> exact = found.stream()
                .filter(account -> text.equalsIgnoreCase(account.terms().name()))
                .toList();
        List<Account> meant = exact.size() == 1 ? exact : found;
        if (meant.size() > 1) {
            throw Rejection.invalid(
                    label,
                    "could be several: "
                            + meant.stream().map(AccountField::describe).collect(Collectors.joining(", "))
                            + ". Choose one by its id");
        }
        try {
            return meant.isEmpty() ? new AccountId(text) : meant.get(0).id();
        } catch (Rejection noId) {
            throw Rejection.invalid(label, "is neither the id nor the name of an account");
        }
    }

    public AccountId required(Caller caller, Form form, String name, String label) {
        return Fields.required(label, optional(caller, form, name, label));
    }

    /** The form with ids in {@code from} and {@code to}, so that what is confirmed is what is sent. */
    public Form withParties(Caller caller, Form form) {
        return form.with("from", required(caller, form, "from", "The paying account"))
                .with("to", required(caller, form, "to", "The receiving account"));
    }

    static String describe(Account account) {
        return account.terms().name() == null
                ? account.id().value()
                : account.terms().name() + " (" + account.id() + ")";
    }
}
