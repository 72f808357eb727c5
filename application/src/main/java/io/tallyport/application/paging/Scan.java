package io.tallyport.application.paging;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Walks any number of rows in bounded memory, a page at a time.
 *
 * @param <T> a row
 */
public final class Scan<T> {
    public static final int PAGE = 1000;

    private final Function<Optional<T>, List<T>> pageAfter;
    private final int pageSize;
    private List<T> page = List.of();
    private int index;
    private boolean ended;

    /** {@code pageAfter} is given the last row seen, and answers {@link #PAGE} rows unless they are the last. */
    public Scan(Function<Optional<T>, List<T>> pageAfter) {
        this(PAGE, pageAfter);
    }

    /** For rows so large that fewer make a page. */
    public Scan(int pageSize, Function<Optional<T>, List<T>> pageAfter) {
        this.pageSize = pageSize;
        this.pageAfter = pageAfter;
    }

    /** The next row, which stays the next; null at the end. */
    public @Nullable T peek() {
        if (index == page.size() && !ended) {
            Optional<T> last = page.isEmpty() ? Optional.empty() : Optional.of(page.get(page.size() - 1));
            page = List.of();
            page = pageAfter.apply(last);
            index = 0;
            ended = page.size() < pageSize;
        }
        return index < page.size() ? page.get(index) : null;
    }

    public T take() {
        T row = requireNonNull(peek());
        index++;
        return row;
    }

    public void forEachPage(Consumer<List<T>> action) {
        while (peek() != null) {
            List<T> rest = page.subList(index, page.size());
            index = page.size();
            action.accept(rest);
        }
    }

    public void forEach(Consumer<T> action) {
        forEachPage(rows -> rows.forEach(action));
    }

    /** Hands over a list so many at a time. */
    public static <T> void inSteps(List<T> all, int size, Consumer<List<T>> action) {
        for (int done = 0; done < all.size(); done += size) {
            action.accept(all.subList(done, Math.min(all.size(), done + size)));
        }
    }
}
