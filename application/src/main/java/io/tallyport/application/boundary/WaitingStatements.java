package io.tallyport.application.boundary;

import io.tallyport.domain.Internal;
import org.jspecify.annotations.Nullable;

/** A boundary's statements that wait for a {@link StatementCarrier} on their thread. None has a semicolon inside it. */
@Internal
public final class WaitingStatements implements StatementCarrier.Cargo {
    private static final ThreadLocal<WaitingStatements> WAITING = new ThreadLocal<>();

    private final @Nullable WaitingStatements outer = WAITING.get();
    private String first;
    private String last;

    private WaitingStatements(String first, String last) {
        this.first = first;
        this.last = last;
    }

    public static WaitingStatements load(String first, String last) {
        WaitingStatements waiting = new WaitingStatements(first, last);
        WAITING.set(waiting);
        return waiting;
    }

    public static boolean hasFirst() {
        WaitingStatements waiting = WAITING.get();
        return waiting != null && !waiting.first.isEmpty();
    }

    /** Empty if there is none, or it has gone. */
    public static String takeFirst() {
        WaitingStatements waiting = WAITING.get();
        String sql = waiting == null ? "" : waiting.first;
        if (waiting != null) {
            waiting.first = "";
        }
        return sql;
    }

    public static String takeLast() {
        WaitingStatements waiting = WAITING.get();
        String sql = waiting == null ? "" : waiting.last;
        if (waiting != null) {
            waiting.last = "";
        }
        return sql;
    }

    /** If the first never went, there is nothing for the last to undo. */
    @Override
    public boolean isDelivered() {
        return last.isEmpty() || !first.isEmpty();
    }

    @Override
    public void close() {
        if (outer == null) {
            WAITING.remove();
        } else {
            WAITING.set(outer);
        }
    }
}
