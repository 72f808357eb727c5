package io.tallyport.application.search;

import io.tallyport.application.account.AccountQuery;
import io.tallyport.application.account.AccountStore;
import io.tallyport.application.journal.EventQuery;
import io.tallyport.application.journal.EventStore;
import io.tallyport.application.journal.Journal;
import io.tallyport.application.journal.Outline;
import io.tallyport.application.journal.StoredEvents;
import io.tallyport.application.journal.TransferQuery;
import io.tallyport.application.journal.TransferStore;
import io.tallyport.application.memory.Budget;
import io.tallyport.application.memory.Footprint;
import io.tallyport.application.paging.Scan;
import io.tallyport.application.transfer.ReversibleShelf;
import io.tallyport.domain.Internal;
import io.tallyport.domain.account.AccountId;
import io.tallyport.domain.input.Json;
import io.tallyport.domain.input.Metadata;
import io.tallyport.domain.label.Labels;
import io.tallyport.domain.ledger.Event;
import io.tallyport.domain.ledger.IdempotencyKey;
import io.tallyport.domain.ledger.LedgerId;
import io.tallyport.domain.transfer.Reversible;
import io.tallyport.domain.transfer.Transfer;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a search reads. */
@Internal
public record SearchSources(
        SearchStore search,
        AccountStore accounts,
        TransferStore transfers,
        EventStore events,
        Journal journal,
        ReversibleShelf reversibles) {
    private static final int MAX_NAMES = 8;
    private static final int MAX_EXACT = 100;

    /** The accounts whose id is these words, or else whose name has words that start with them. */
    List<String> named(LedgerId ledger, List<String> words, int limit) {
        List<String> byId = accounts.find(ledger, List.of(String.join(" ", words))).stream()
                .map(account -> account.id().value())
                .toList();
        // PostgreSQL folds only the case that its locale knows, so each word is asked for in the usual ways of writing
        // it.
        String query = words.stream()
                .flatMap(word -> Stream.of(word.split("[^\\p{L}\\p{N}]+", -1)))
                .filter(word -> !word.isEmpty())
                .limit(20)
                .map(word -> word.toLowerCase(Locale.ROOT))
                .map(word -> Stream.of(
                                word,
                                word.toUpperCase(Locale.ROOT),
                                Character.toString(Character.toTitleCase(word.codePointAt(0)))
                                        + word.substring(word.offsetByCodePoints(0, 1)))
                        .limit(word.matches("\\p{ASCII}*") ? 1 : 3)
                        .map(spelling -> "'" + spelling + (word.length() > 1 ? "':*" : "'"))
                        .collect(Collectors.joining(" | ", "(", ")")))
                .collect(Collectors.joining(" & "));
        return !byId.isEmpty() || query.isEmpty() ? byId : search.accountsNamed(ledger, query, limit);
    }

    /** The labels that a text could be. A value alone is tried under the names that were used last. */
    List<Metadata> asLabels(LedgerId ledger, String text) {
        return pairs(
                text,
                new StoredEvents(events)
                                .search(
                                        ledger,
                                        EventQuery.ofType(Labels.EVENT, null),
                                        Long.MAX_VALUE,
                                        100,
                                        Budget.PAGE / 4)
                                .data()
                                .stream()
                                .flatMap(event -> Json.child(event.fact().data(), "keys", List.<String>of()).stream()));
    }

    private static List<Metadata> pairs(String text, Stream<String> names) {
        String[] pair = text.split("\\s*=\\s*", 2);
        return Stream.concat(
                        pair.length == 2 && !pair[0].isEmpty() ? Stream.of(Map.of(pair[0], pair[1])) : Stream.empty(),
                        names.distinct()
                                .filter(name -> name.length() < 100)
                                .limit(MAX_NAMES)
                                .map(name -> Map.of(name, text)))
                .map(Metadata::new)
                .toList();
    }

    List<String> labelled(LedgerId ledger, List<Metadata> labels, int limit) {
        return labels.stream()
                .flatMap(
                        label -> accounts
                                .search(
                                        ledger,
                                        new AccountQuery(null, null, null, null, Metadata.NONE, label),
                                        "",
                                        limit)
                                .stream())
                .map(account -> account.id().value())
                .toList();
    }

    /** The latest transfers that have the text as their key, as a label or in their metadata. */
    List<Place> exactly(LedgerId ledger, Search wanted, List<Metadata> labels) {
        String text = wanted.exact();
        List<Long> latest = transfers.search(ledger, TransferQuery.ALL, Long.MAX_VALUE, MAX_EXACT);
        List<Metadata> metadata = pairs(
                text,
                Stream.concat(
                        Stream.of("reference"),
                        transfers.find(ledger, latest).stream()
                                .flatMap(header -> header.metadata().values().keySet().stream())));
        List<Long> found = Stream.of(
                        Stream.of(text)
                                .filter(key -> key.length() <= 255)
                                .map(key -> query(wanted, new IdempotencyKey(key), Metadata.NONE, Metadata.NONE)),
                        labels.stream().map(label -> query(wanted, null, Metadata.NONE, label)),
                        metadata.stream().map(pair -> query(wanted, null, pair, Metadata.NONE)))
                .flatMap(queries -> queries)
                .flatMap(query -> transfers.search(ledger, query, Long.MAX_VALUE, MAX_EXACT).stream())
                .distinct()
                .limit(Footprint.ROWS_PER_PAGE / 2)
                .toList();
        return transfers.find(ledger, found).stream()
                .map(header -> new Place(header.effectiveAt(), header.sequence()))
                .toList();
    }

    private static TransferQuery query(
            Search wanted, @Nullable IdempotencyKey key, Metadata metadata, Metadata labels) {
        return new TransferQuery(wanted.account(), key, wanted.from(), wanted.to(), metadata, false, labels);
    }

    /** In the order given. Transfers are read a few at a time, and only their summaries are kept. */
    List<Payment> payments(LedgerId ledger, List<Long> sequences, @Nullable AccountId about) {
        List<Outline> outlines = journal.outlines(ledger, sequences);
        Map<Long, Payment> payments = new HashMap<>();
        boolean small = outlines.stream().mapToLong(Outline::bound).sum() < Budget.PAGE / 2;
        Scan.inSteps(outlines, small ? Math.max(1, outlines.size()) : 1, step -> {
            List<TransferStore.Follower> reversals = transfers.reversals(
                    ledger, step.stream().map(Outline::sequence).toList(), 0, Scan.PAGE);
            for (Event event : journal.load(ledger, step)) {
                boolean maybeRefunded = reversals.size() == Scan.PAGE
                        || reversals.stream().anyMatch(reversal -> reversal.follows() == event.sequence());
                payments.put(
                        event.sequence(),
                        Payment.of((Transfer) event.fact(), about, refund((Transfer) event.fact(), maybeRefunded)));
            }
        });
        return sequences.stream().map(payments::get).filter(Objects::nonNull).toList();
    }

    private Payment.Refund refund(Transfer transfer, boolean maybeRefunded) {
        if (transfer.link().reverses() != null || !maybeRefunded) {
            return transfer.link().reverses() != null ? Payment.Refund.IS_ONE : Payment.Refund.NONE;
        }
        return Payment.Refund.of(reversibles
                .load(transfer.ledger(), List.of(new Reversible.Id(transfer.sequence())))
                .get(0));
    }
}
