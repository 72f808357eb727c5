package io.tallyport.domain.account;

import io.tallyport.domain.Internal;
import io.tallyport.domain.ledger.Book;
import io.tallyport.domain.ledger.Change;
import io.tallyport.domain.ledger.Event;
import io.tallyport.domain.ledger.Key;
import io.tallyport.domain.ledger.Needs;
import io.tallyport.domain.ledger.Stored;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** What an account had used before a limit was set. A new limit counts its whole window, so setting one again resets nothing. */
@Internal
public record Activity(Id key, Usage usage) implements Stored {
    /** {@code window} has nothing used. */
    public record Id(AccountId of, Limit.Side side, Usage window) implements Key<Activity> {
        @Override
        public Class<Activity> type() {
            return Activity.class;
        }
    }

    static void declare(Account account, Rules wanted, Needs needs) {
        wanted.limits().stream()
                .filter(limit -> limit.hasWindow()
                        && account.usageLike(limit, needs.now()).isEmpty())
                .forEach(limit -> needs.want(new Id(account.id(), limit.on(), limit.window(needs.now()))));
    }

    /** The usage that a limit starts from. */
    static Usage of(Account account, Limit limit, Book book) {
        Usage empty = limit.window(book.now());
        return !limit.hasWindow()
                ? empty
                : account.usageLike(limit, book.now()).orElseGet(() -> {
                    Id key = new Id(account.id(), limit.on(), empty);
                    Usage stored = book.findAsDeclared(account.id())
                            .map(declared -> declared.usageLike(limit, book.now())
                                    .orElseGet(
                                            () -> book.find(key).orElseThrow().usage()))
                            .orElse(empty);
                    return withUnstored(stored, key, book);
                });
    }

    /** Earlier commands of the same group are in the book, and not yet in storage. */
    private static Usage withUnstored(Usage stored, Id key, Book book) {
        Usage sum = stored;
        for (Event event : book.events()) {
            sum = add(sum, event.fact(), 1, key);
        }
        for (Change<Stored> change : book.changes()) {
            sum = add(add(sum, change.after(), 1, key), change.before(), -1, key);
        }
        return sum;
    }

    private static Usage add(Usage sum, @Nullable Object record, int sign, Id key) {
        Usage used =
                record instanceof Counted counted ? counted.usage(key.of(), key.side(), key.window()) : key.window();
        return sum.plus(used.amount().multiply(BigDecimal.valueOf(sign)), sign * used.count());
    }
}
