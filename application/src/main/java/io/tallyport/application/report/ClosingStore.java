package io.tallyport.application.report;

import io.tallyport.application.boundary.StoragePort;
import io.tallyport.application.boundary.Writes;
import io.tallyport.domain.ledger.LedgerId;
import java.time.Instant;
import java.util.Collection;
import java.util.List;

/** The {@code closing_balances} table: the trial balance of each closed period. */
@StoragePort
public interface ClosingStore {
    /** An account's balance as a closing recorded it, from 0 for the first time. Its last revision is the one that counts. */
    record Revision(BalanceLine line, int number) {
        public static List<Revision> first(List<BalanceLine> lines) {
            return lines.stream().map(line -> new Revision(line, 0)).toList();
        }
    }

    /** Waits until no other transaction is closing a period of this ledger. It stops no other write. */
    @Writes
    default void lock(LedgerId ledger) {}

    /** Stores revision 0 of each line. */
    @Writes
    void append(LedgerId ledger, Instant through, List<BalanceLine> lines);

    /** Whether it keeps later revisions. With a store that does not, a closing holds the ledger's lock throughout. */
    default boolean keepsRevisions() {
        return false;
    }

    @Writes
    default void revise(LedgerId ledger, Instant through, List<Revision> revisions) {
        append(ledger, through, revisions.stream().map(Revision::line).toList());
    }

    /** Every revision of these accounts, by account and then by number. */
    default List<Revision> revisions(LedgerId ledger, Instant through, Collection<String> accounts) {
        return list(ledger, through, "", Integer.MAX_VALUE).stream()
                .filter(line -> accounts.contains(line.account()))
                .map(line -> new Revision(line, 0))
                .toList();
    }

    /** The last revision of each account, in order of account. */
    List<BalanceLine> list(LedgerId ledger, Instant through, String after, int limit);

    /** Like {@link #revise(LedgerId, Instant, List)}, for the {@link io.tallyport.domain.ledger.Closing#round round} of a closing that may follow a reopening. */
    @Writes
    default void revise(LedgerId ledger, Instant through, long round, List<Revision> revisions) {
        requireFirst(round);
        revise(ledger, through, revisions);
    }

    default List<Revision> revisions(LedgerId ledger, Instant through, long round, Collection<String> accounts) {
        requireFirst(round);
        return revisions(ledger, through, accounts);
    }

    default List<BalanceLine> list(LedgerId ledger, Instant through, long round, String after, int limit) {
        requireFirst(round);
        return list(ledger, through, after, limit);
    }

    private static void requireFirst(long round) {
        if (round != 0) {
            throw new UnsupportedOperationException("This store keeps no closing that follows a reopening");
        }
    }
}
