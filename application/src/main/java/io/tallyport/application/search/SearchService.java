package io.tallyport.application.search;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.tallyport.application.account.AnyCase;
import io.tallyport.application.boundary.ApplicationService;
import io.tallyport.application.boundary.Boundary;
import io.tallyport.application.boundary.Isolation;
import io.tallyport.application.journal.EntryLine;
import io.tallyport.application.journal.TransferQuery;
import io.tallyport.application.ledger.LedgerStore;
import io.tallyport.application.paging.Page;
import io.tallyport.application.paging.PageRequest;
import io.tallyport.application.transfer.TransferHistory;
import io.tallyport.domain.account.Account;
import io.tallyport.domain.account.AccountId;
import io.tallyport.domain.hold.Hold;
import io.tallyport.domain.input.Metadata;
import io.tallyport.domain.input.Text;
import io.tallyport.domain.ledger.LedgerId;
import io.tallyport.domain.money.Amount;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds payments and accounts. Descriptions and amounts have no index, which every write would pay for, so one page
 * looks for them in a bounded number of transfers and says how far back that went.
 */
@ApplicationService
public class SearchService {
    /** So many transfers are looked through for one page of a person's search. */
    public static final int WINDOW = 50_000;

    /** Fewer where an amount is sought, since the legs of each are added up. */
    private static final int AMOUNT_WINDOW = 20_000;

    /** And so many for one page of a program's. */
    private static final long LONG_WINDOW = 1_000_000;

    private static final int FIRST_LOOK = 1000;
    private static final int MAX_ACCOUNTS = 5;
    private static final int MAX_NAME_WORDS = 4;

    /**
     * One page of a search.
     *
     * @param accounts those that the words or a label name. Their payments are among the results unless there are {@code moreAccounts}.
     * @param searchedBackTo if descriptions and amounts before this instant are left to the next page
     */
    public record Found(
            Page<Payment> payments,
            List<Account> accounts,
            boolean moreAccounts,
            @Nullable Instant searchedBackTo) {}

    /** Where the indexed sources go on, and where the looking through does. Null is the end. */
    private record Cursor(@Nullable Place indexed, @Nullable Place scanned) {
        static Cursor parse(String text) {
            String[] parts = text.split("/", 2);
            return new Cursor(
                    parts[0].isEmpty() ? null : Place.parse(parts[0]),
                    parts[1].isEmpty() ? null : Place.parse(parts[1]));
        }

        @Override
        public String toString() {
            return Objects.toString(indexed, "") + "/" + Objects.toString(scanned, "");
        }
    }

    private record Named(List<String> accounts, int words) {}

    private record Scanned(List<Place> hits, @Nullable Place stoppedAt) {}

    private final SearchSources sources;
    private final TransferHistory history;
    private final LedgerStore ledgers;

    public SearchService(SearchSources sources, TransferHistory history, LedgerStore ledgers) {
        this.sources = sources;
        this.history = history;
        this.ledgers = ledgers;
    }

    /** Like {@link TransferHistory#list}, for transfers with these whole words and this amount. A page may be empty and not the last. */
    @Boundary(readOnly = true, isolation = Isolation.REPEATABLE_READ)
    public Page<TransferHistory.Linked> transfers(
            LedgerId ledger, TransferQuery query, String text, @Nullable Amount amount, PageRequest page) {
        long after = Math.min(page.before() - 1, ledgers.require(ledger).sequence()) - LONG_WINDOW;
        List<String> patterns = Search.checked("text", Search.words(text)).stream()
                .map(word -> AnyCase.word(word, true))
                .toList();
        Page<TransferHistory.Linked> found = history.list(
                ledger,
                query.matching(patterns, amount == null ? null : amount.value(), after > 0 ? after : null),
                page);
        return found.next() == null && after > 0 ? new Page<>(found.data(), PageRequest.encode(after + 1)) : found;
    }

    /** The accounts whose id is this text, or else whose name has words that start with its words. */
    @Boundary(readOnly = true, isolation = Isolation.REPEATABLE_READ)
    public List<Account> accounts(LedgerId ledger, String text, int limit) {
        Text.check("The name", text, Text.MAX_NAME);
        return load(ledger, sources.named(ledger, Search.words(text), limit));
    }

    private List<Account> load(LedgerId ledger, List<String> ids) {
        return ids.isEmpty()
                ? List.of()
                : sources.accounts().find(ledger, ids).stream()
                        .sorted(Comparator.comparing(account -> account.id().value()))
                        .toList();
    }

    /** Latest first, by effective time. */
    @Boundary(readOnly = true, isolation = Isolation.REPEATABLE_READ)
    public Found payments(LedgerId ledger, Search search, PageRequest page) {
        SearchStore.Span span = search.span();
        Cursor start = page.position(Cursor::parse, new Cursor(span.end(), span.end()));
        List<Metadata> labels = search.exact().isBlank() ? List.of() : sources.asLabels(ledger, search.exact());
        Named named = search.account() == null ? named(ledger, search, labels) : new Named(List.of(), 0);
        List<Account> accounts = load(
                ledger, named.accounts().stream().distinct().limit(MAX_ACCOUNTS).toList());
        boolean tooMany = named.accounts().stream().distinct().count() > MAX_ACCOUNTS;

        NavigableSet<Place> indexed = new TreeSet<>(Comparator.reverseOrder());
        if (start.indexed() != null) {
            SearchStore.Span rest = new SearchStore.Span(span.first(), start.indexed());
            SearchStore.Filter filter = named.words() < 0 ? Search.ALL.filter(0) : search.filter(named.words());
            (tooMany ? List.<Account>of() : accounts)
                    .forEach(account -> indexed.addAll(ofAccount(ledger, account, rest, filter, page.fetch())));
            (search.exact().isBlank() ? List.<Place>of() : sources.exactly(ledger, search, labels))
                    .stream().filter(place -> place.compareTo(rest.end()) < 0).forEach(indexed::add);
        }
        Scanned scanned = start.scanned() == null
                ? new Scanned(List.of(), null)
                : scan(ledger, search, new SearchStore.Span(span.first(), start.scanned()), page.fetch());

        List<Place> shown = Stream.concat(indexed.stream(), scanned.hits().stream())
                .distinct()
                .sorted(Comparator.reverseOrder())
                .limit(page.limit())
                .toList();
        Place last = shown.isEmpty() ? null : shown.get(shown.size() - 1);
        boolean allScannedShown = shown.containsAll(scanned.hits());
        Cursor next = new Cursor(
                shown.containsAll(indexed) ? null : last,
                allScannedShown ? scanned.stoppedAt() : earlier(last, start.scanned()));
        return new Found(
                new Page<>(
                        sources.payments(
                                ledger, shown.stream().map(Place::sequence).toList(), search.account()),
                        next.indexed() == null && next.scanned() == null ? null : PageRequest.encode(next)),
                accounts,
                tooMany,
                allScannedShown && scanned.stoppedAt() != null
                        ? scanned.stoppedAt().at()
                        : null);
    }

    private static Place earlier(@Nullable Place one, @Nullable Place other) {
        return Collections.min(List.of(requireNonNull(one), requireNonNull(other)));
    }

    /** By a label, which leaves no word to filter by; or by as many of the first words as name any. */
    private Named named(LedgerId ledger, Search search, List<Metadata> labels) {
        List<String> labelled = sources.labelled(ledger, labels, MAX_ACCOUNTS + 1);
        for (int words = Math.min(MAX_NAME_WORDS, search.words().size()); labelled.isEmpty() && words > 0; words--) {
            List<String> ids = sources.named(ledger, search.words().subList(0, words), MAX_ACCOUNTS + 1);
            if (!ids.isEmpty()) {
                return new Named(ids, words);
            }
        }
        return new Named(labelled, -1);
    }

    /** An account with more entries than a page looks through is filtered only as far back as the ledger's latest transfers go. */
    private List<Place> ofAccount(
            LedgerId ledger, Account account, SearchStore.Span span, SearchStore.Filter filter, int limit) {
        Place first = filter.isEmpty() || account.version() <= WINDOW
                ? span.first()
                : sources.search().nth(ledger, span, WINDOW).orElse(span.first());
        return entries(ledger, account.id().value(), new SearchStore.Span(first, span.end()), filter, limit);
    }

    private List<Place> entries(
            LedgerId ledger, String account, SearchStore.Span span, SearchStore.Filter filter, int limit) {
        return Stream.of(false, true)
                .flatMap(backdated ->
                        sources.search().ofAccount(ledger, account, backdated, span, filter, limit).stream())
                .sorted(Comparator.reverseOrder())
                .limit(limit)
                .toList();
    }

    private Scanned scan(LedgerId ledger, Search search, SearchStore.Span span, int limit) {
        SearchStore.Filter filter = search.filter(0);
        String account = search.account() == null ? null : search.account().value();
        Function<SearchStore.Span, List<Place>> look = part -> account == null
                ? sources.search().matching(ledger, part, filter, limit)
                : entries(ledger, account, part, filter, limit);
        if (filter.isEmpty()
                || (account != null
                        && load(ledger, List.of(account)).stream().allMatch(found -> found.version() <= WINDOW))) {
            return new Scanned(look.apply(span), null);
        }
        // Most searches fill their page from the first few.
        List<Place> hits = new ArrayList<>();
        Place end = span.end();
        for (int size : new int[] {FIRST_LOOK, (filter.amount() == null ? WINDOW : AMOUNT_WINDOW) - FIRST_LOOK}) {
            Place first = sources.search()
                    .nth(ledger, new SearchStore.Span(span.first(), end), size - 1)
                    .orElse(null);
            hits.addAll(look.apply(new SearchStore.Span(requireNonNullElse(first, span.first()), end)));
            if (first == null || hits.size() >= limit) {
                return new Scanned(hits, null);
            }
            end = first;
        }
        return new Scanned(hits, end);
    }

    /** By an entry's version, the account on the other side of its leg. */
    @Boundary(readOnly = true)
    public Map<Long, AccountId> counterparties(LedgerId ledger, AccountId account, List<EntryLine> entries) {
        return entries.isEmpty()
                ? Map.of()
                : sources
                        .search()
                        .counterparties(
                                ledger,
                                account.value(),
                                entries.stream()
                                        .map(EntryLine::sequence)
                                        .distinct()
                                        .toList(),
                                entries.stream()
                                        .map(line -> line.entry().version())
                                        .toList())
                        .stream()
                        .collect(Collectors.toMap(
                                SearchStore.Counterparty::version, other -> new AccountId(other.account())));
    }

    /** The first so many captures of a hold. */
    @Boundary(readOnly = true, isolation = Isolation.REPEATABLE_READ)
    public List<Payment> captures(Hold hold, int limit) {
        return sources.payments(hold.ledger(), sources.search().captures(hold.ledger(), hold.sequence(), limit), null);
    }
}
