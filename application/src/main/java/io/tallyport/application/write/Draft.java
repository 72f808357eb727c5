package io.tallyport.application.write;

import io.tallyport.application.ledger.LedgerStore;
import io.tallyport.domain.Internal;
import io.tallyport.domain.ledger.Event;
import io.tallyport.domain.ledger.Head;
import io.tallyport.domain.ledger.Request;
import io.tallyport.domain.transfer.Transfer;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * A group that was decided without the ledger's lock, from the head that this node expects to find.
 *
 * <p>It is stored only if the ledger's head is that very one. A head's hash covers the whole history, so no draft can
 * follow another writer's commit, or a draft that was rolled back. Its replies come only from storing it, even when it
 * changes nothing.
 */
@Internal
public final class Draft implements AutoCloseable {
    private final Part part;
    private final Head from;
    private final List<Reply<?>> replies;
    private final List<String> keys = new ArrayList<>();
    private final List<String> otherKeys = new ArrayList<>();

    /** A draft could not be stored. Its requests are to be decided again, which also finds a fault of their own. */
    public static final class NotStored extends RuntimeException {
        private static final long serialVersionUID = 1L;

        private NotStored(RuntimeException cause) {
            super("A draft could not be stored", cause);
        }
    }

    private Draft(Part part, List<Request<?>> requests) {
        this.part = part;
        this.from = part.book().head();
        this.replies = part.decide(requests);
        Set<String> posted = new HashSet<>(2 * replies.size());
        for (Event event : part.book().events()) {
            if (event.fact() instanceof Transfer) {
                posted.add(event.origin().keyOrNull());
            }
        }
        for (Request<?> request : requests.subList(0, replies.size())) {
            String key = request.origin().keyOrNull();
            if (key != null) {
                keys.add(key);
                if (!posted.contains(key)) {
                    otherKeys.add(key);
                }
            }
        }
        part.storage().keep(true);
    }

    /** The draft takes over the part, or it is closed. */
    static Optional<Draft> of(Part part, List<Request<?>> requests) {
        Draft draft = null;
        try {
            draft = part.storage().fillFromCache(requests) ? new Draft(part, requests) : null;
            return Optional.ofNullable(draft);
        } finally {
            if (draft == null) {
                part.close();
            }
        }
    }

    /** How many requests, from the first, it has decided. */
    int size() {
        return replies.size();
    }

    List<Reply<?>> store(LedgerStore ledgers, Upkeep upkeep) {
        try {
            part.store(ledgers, () -> ledgers.advance(from, part.book().head(), keys, otherKeys));
            // Only now is the head known to be right, and with it what storage says is due.
            if (!upkeep.due(part.book(), 1).isEmpty()) {
                throw new IllegalStateException("Something fell due before it");
            }
            return replies;
        } catch (RuntimeException failure) {
            throw new NotStored(failure);
        }
    }

    /** For one that was not stored. A later draft that builds on it must be discarded first. */
    void discard() {
        part.storage().takeBack();
        close();
    }

    /** Gives back its memory. */
    @Override
    public void close() {
        part.close();
    }
}
