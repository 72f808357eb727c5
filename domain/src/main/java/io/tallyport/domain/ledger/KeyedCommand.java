package io.tallyport.domain.ledger;

import io.tallyport.domain.input.Json;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * A command that moves or reserves money or stock, and so runs at most once under its idempotency key.
 *
 * @param <R> what the caller gets back
 */
public interface KeyedCommand<R> extends Command<R> {
    /** How many elements of a list {@link #summary} keeps. */
    int SUMMARY_ELEMENTS = 20;

    /**
     * The request as {@link Json}, with an {@code operation}, spelled one way however the caller spelled it. Stored
     * fingerprints depend on it, so a new option must be absent from it when it is not used.
     */
    Map<String, Object> meaning();

    /** The accounts that the request names, by which its attempts are found. They are the ones it declares at first. */
    default List<String> accounts() {
        return Needs.accountsOf(this, new Book(Head.empty(LedgerId.MAIN), Instant.EPOCH));
    }

    /** The accounts that the request concerns, for one that names them only through a hold or a transfer. */
    default List<String> accounts(Book book) {
        List<String> named = accounts();
        return named.isEmpty() ? Needs.accountsOf(this, book) : named;
    }

    /** The first answer again, from the last fact of the accepted decision. */
    R replay(Fact fact);

    /** The meaning with long lists cut, so that logging a refused request costs little whatever its size. */
    default Map<String, Object> summary() {
        Map<String, Object> summary = new TreeMap<>(meaning());
        summary.replaceAll((name, value) -> value instanceof List<?> list && list.size() > SUMMARY_ELEMENTS
                ? List.copyOf(list.subList(0, SUMMARY_ELEMENTS))
                : value);
        return summary;
    }
}
