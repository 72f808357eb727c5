package io.tallyport.domain.transfer;

import static java.util.Objects.requireNonNullElse;

import io.tallyport.domain.account.Account;
import io.tallyport.domain.account.AccountId;
import io.tallyport.domain.account.Limit;
import io.tallyport.domain.input.Rejection;
import io.tallyport.domain.ledger.Book;
import io.tallyport.domain.ledger.Decision;
import io.tallyport.domain.ledger.Facts;
import io.tallyport.domain.ledger.Key;
import io.tallyport.domain.ledger.Refusal;
import io.tallyport.domain.ledger.Stored;
import io.tallyport.domain.money.Money;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A transfer in the making. Each move sees the accounts as the earlier ones left them, and the book sees none of it
 * until the decision is applied, so a refused leg needs no undoing.
 */
public final class Posting {
    private final Book book;
    private final Map<Key<?>, Stored> changes = new LinkedHashMap<>(4);
    private final List<Entry> entries = new ArrayList<>(2);

    private final MovedSoFar tally;

    public Posting(Book book) {
        this(book, true);
    }

    private Posting(Book book, boolean limited) {
        this.book = book;
        this.tally = new MovedSoFar(book, limited);
    }

    /** One that no limit stops or counts, as for a reversal. */
    static Posting unlimited(Book book) {
        return new Posting(book, false);
    }

    public Instant now() {
        return book.now();
    }

    public static void requireDistinct(AccountId from, AccountId to) {
        if (from.equals(to)) {
            throw Rejection.invalid("to", "must differ from the account that pays");
        }
    }

    public Optional<Account> find(AccountId id) {
        return changes.get(id) instanceof Account changed ? Optional.of(changed) : Account.find(book, id);
    }

    /** An account that is known to exist. */
    public Account account(AccountId id) {
        return find(id).orElseThrow();
    }

    /** Adds a record to what is stored with the transfer. */
    public void put(Stored record) {
        changes.put(record.key(), record);
    }

    public Collection<Stored> changes() {
        return changes.values();
    }

    public boolean isEmpty() {
        return entries.isEmpty();
    }

    /** Whether {@code amount} could ever move between two accounts now, whatever their balances. */
    public Optional<Refusal> checkRoute(AccountId from, AccountId to, @Nullable BigDecimal amount) {
        Account source = find(from).orElse(null);
        Account target = find(to).orElse(null);
        if (source == null || target == null) {
            return Optional.of((source == null ? from : to).notFound());
        }
        if (!source.asset().equals(target.asset())) {
            return Optional.of(Refusal.Code.ASSET_MISMATCH.because(
                    "Account " + from + " holds " + source.asset().code() + " and account " + to + " holds "
                            + target.asset().code() + ". An exchange takes a leg in each asset.",
                    "account",
                    to,
                    "expected",
                    source.asset().code(),
                    "actual",
                    target.asset().code()));
        }
        return source.asset().check("amount", amount).or(source::checkOpen).or(target::checkOpen);
    }

    /** Adds a leg, or changes nothing and says why. */
    public Optional<Refusal> move(AccountId from, AccountId to, BigDecimal amount) {
        return checkRoute(from, to, amount)
                .or(() -> moveOnCheckedRoute(from, to, account(from).asset().money(amount)));
    }

    public Optional<Refusal> moveOnCheckedRoute(AccountId from, AccountId to, Money amount) {
        Account source = account(from);
        return source.checkDebit(amount)
                .or(() -> post(source, account(to), amount, source.asset().zero()));
    }

    /** Adds a leg that a hold has already reserved, and which the source's floor therefore cannot stop. */
    public Optional<Refusal> moveHeld(AccountId from, AccountId to, Money amount) {
        return checkRoute(from, to, null).or(() -> post(account(from), account(to), amount, amount));
    }

    /** What a hold frees has already counted against the source's limits. */
    private Optional<Refusal> post(Account source, Account target, Money amount, Money freed) {
        boolean counts = freed.isZero();
        Optional<Refusal> refusal = target.checkCredit(amount);
        if (refusal.isEmpty() && (source.hasLimits() || target.hasLimits())) {
            refusal = (counts ? tally.check(source, Limit.Side.DEBITS, amount) : refusal)
                    .or(() -> tally.check(target, Limit.Side.CREDITS, amount));
        }
        if (refusal.isEmpty()) {
            enter(counts ? tally.add(source, Limit.Side.DEBITS, amount) : source, amount.negated(), freed);
            enter(
                    tally.add(target, Limit.Side.CREDITS, amount),
                    amount,
                    target.asset().zero());
        }
        return refusal;
    }

    private void enter(Account account, Money amount, Money freed) {
        Account after = account.posted(amount, freed);
        put(after);
        entries.add(new Entry(after.id(), amount, after.balance(), after.version()));
    }

    /** The legs so far, as the ledger's {@code sequence}th event. */
    public Transfer transfer(long sequence, Memo memo, Link link) {
        return new Transfer(
                book.ledger(),
                sequence,
                book.now(),
                requireNonNullElse(memo.effectiveAt(), book.now()),
                memo.description(),
                memo.metadata(),
                link,
                List.copyOf(entries));
    }

    public Decision<Transfer> accept(Memo memo, Link link) {
        Facts facts = book.facts();
        Transfer transfer = facts.add(sequence -> transfer(sequence, memo, link));
        return facts.accept(transfer, changes());
    }
}
