package io.tallyport.domain.account;

import io.tallyport.domain.ledger.Book;
import io.tallyport.domain.ledger.Key;
import io.tallyport.domain.ledger.Needs;
import io.tallyport.domain.ledger.Stored;
import io.tallyport.domain.money.AssetCode;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A ledger's chart of accounts as a whole, without the terms that its lines open accounts with. */
public record Chart(NavigableMap<String, Heading> headings) implements Stored {
    public static final int MAX_LINES = 1000;

    /** A ledger has one chart, which follows from its lines. */
    public enum Id implements Key<Chart> {
        OF_LEDGER;

        @Override
        public Class<Chart> type() {
            return Chart.class;
        }

        @Override
        public boolean isOptional() {
            return true;
        }
    }

    /** One line. */
    public record Heading(
            String prefix, AccountType type, @Nullable String name, boolean opensOnUse) {}

    public static Chart of(List<Heading> lines) {
        NavigableMap<String, Heading> headings = new TreeMap<>();
        lines.forEach(line -> headings.put(line.prefix(), line));
        return new Chart(Collections.unmodifiableNavigableMap(headings));
    }

    @Override
    public Id key() {
        return Id.OF_LEDGER;
    }

    /** That of the longest prefix that fits. {@code world:} is an asset unless a line of at least that length differs. */
    public Optional<AccountType> typeOf(String account) {
        Optional<Heading> longest = longest(account, line -> true);
        return account.startsWith(AccountId.WORLD_PREFIX)
                        && longest.filter(line -> line.prefix().startsWith(AccountId.WORLD_PREFIX))
                                .isEmpty()
                ? Optional.of(AccountType.ASSET)
                : longest.map(Heading::type);
    }

    /** The name of the line for exactly this prefix, with or without its closing colon. */
    public Optional<String> nameOf(String prefix) {
        return Stream.of(prefix, prefix.replaceFirst(":$", ""))
                .map(headings::get)
                .filter(Objects::nonNull)
                .findFirst()
                .map(Heading::name);
    }

    /** A text that is no id, such that every id from {@code account} up to it has that account's type. */
    public String sameTypeThrough(String account) {
        return Stream.concat(headings.keySet().stream(), Stream.of(AccountId.WORLD_PREFIX))
                .flatMap(prefix -> Stream.of(
                        prefix.substring(0, prefix.length() - 1) + (char) (prefix.charAt(prefix.length() - 1) - 1)
                                + "~",
                        prefix + "~"))
                .filter(border -> border.compareTo(account) > 0)
                .min(Comparator.naturalOrder())
                .orElse("~");
    }

    /** The line that opens this account on use: the longest that fits and opens any. */
    public Optional<ChartLine.Prefix> openerOf(AccountId account) {
        return account.isBuiltIn()
                ? Optional.empty()
                : longest(account.value(), Heading::opensOnUse).map(line -> new ChartLine.Prefix(line.prefix()));
    }

    private Optional<Heading> longest(String account, Predicate<Heading> wanted) {
        for (int length = headings.isEmpty() ? 0 : account.length(); length > 0; length--) {
            Heading line = headings.get(account.substring(0, length));
            if (line != null && wanted.test(line)) {
                return Optional.of(line);
            }
        }
        return Optional.empty();
    }

    Chart with(ChartLine line) {
        Map<String, Heading> changed = new HashMap<>(headings);
        changed.compute(
                line.key().value(),
                (prefix, old) -> line.removed()
                        ? null
                        : new Heading(prefix, line.type(), line.name(), line.openOnUse() != null));
        return of(List.copyOf(changed.values()));
    }

    static Chart in(Book book) {
        return book.find(Id.OF_LEDGER).orElseGet(() -> of(List.of()));
    }

    /** Asks for what opening an absent account on use takes, and returns the asset that it would hold. */
    public static Optional<AssetCode> declare(AccountId account, Needs needs) {
        Optional<AssetCode> asset = needs.isAbsent(account) && !account.isBuiltIn()
                ? needs.want(Id.OF_LEDGER)
                        .flatMap(chart -> chart.openerOf(account))
                        .flatMap(needs::want)
                        .map(ChartLine::openOnUse)
                        .map(use -> use.asset().code())
                : Optional.empty();
        asset.ifPresent(needs::want);
        return asset;
    }

    /** What opens an absent account on use. A change to the chart applies from the commit after its own. */
    static Optional<OpenAccount> opening(AccountId account, Book book) {
        return book.findIfDeclared(Id.OF_LEDGER)
                .flatMap(chart -> chart.openerOf(account))
                .flatMap(book::findIfDeclared)
                .map(ChartLine::openOnUse)
                .map(use -> use.open(account));
    }
}
