package io.tallyport.application.bank;

import io.tallyport.application.boundary.StoragePort;
import io.tallyport.application.boundary.Writes;
import io.tallyport.domain.Internal;
import io.tallyport.domain.bank.Act;
import io.tallyport.domain.bank.BankStatement;
import io.tallyport.domain.bank.Match;
import io.tallyport.domain.ledger.LedgerId;
import java.util.List;
import java.util.Optional;

/** The tables {@code reconciliations}, {@code bank_statements} and {@code bank_matches}. Lists are in order of number. */
@Internal
@StoragePort
public interface ReconciliationStore {
    /** Waits until nobody else is reconciling this account, and keeps them out until the transaction ends. */
    @Writes
    void lock(Mirror of);

    Optional<BankProgress> progress(Mirror of);

    @Writes
    void save(Mirror of, BankProgress progress);

    /** The accounts that have any progress, in order. */
    List<String> accounts(LedgerId ledger, String after, int limit);

    @Writes
    void insertStatement(Mirror of, BankStatement statement);

    @Writes
    void removeUpload(Mirror of, long upload, Act act);

    List<BankStatement> statements(Mirror of, long after, int limit);

    @Writes
    void insertMatches(Mirror of, List<Match> matches);

    @Writes
    void undoMatch(Mirror of, long match, Act act);

    List<Match> matches(Mirror of, long after, int limit);

    @Writes
    void doubt(Mirror of, MatchDoubt doubt);

    /** Of the matches that stand. */
    List<MatchDoubt> doubts(Mirror of, int limit);
}
