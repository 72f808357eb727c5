package io.tallyport.application.bank;

import io.tallyport.application.ledger.Caller;
import io.tallyport.domain.Internal;
import io.tallyport.domain.account.AccountId;
import io.tallyport.domain.bank.Match;
import io.tallyport.domain.bank.PostBankLine;
import io.tallyport.domain.ledger.Outcome;
import io.tallyport.domain.transfer.Transfer;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The steps of reconciling. Each is one transaction under the account's lock, and none but a posting takes the ledger's. */
@Internal
public interface Reconciler {
    BankProgress progress(Mirror of);

    /** Takes in the account's next entries. */
    BankProgress copy(Mirror of);

    /** All of a file is added, or none. */
    Upload add(Mirror of, String actor, BankFile file);

    /** Matches what can be, and returns how many matches it made. */
    long matchAutomatically(Mirror of);

    /** Exactly the same items again are answered with their match. */
    Outcome<Match> match(Mirror of, String actor, Set<Long> lineNumbers, Set<Long> sequences);

    void undo(Mirror of, String actor, long match);

    /** What would post a line that is unmatched, or is matched with its own posting. */
    PostBankLine posting(Mirror of, long number, AccountId other, @Nullable String description);

    /** The transfer and its match commit together. A refusal is thrown, so that it rolls back and leaves the line's key unused. */
    Outcome<Transfer> post(Mirror of, Caller caller, long number, AccountId other, @Nullable String description);

    /** Only the latest can go, since a later file may have had the same lines. */
    void removeUpload(Mirror of, String actor, long upload);

    /** Keeps an upload's options for files of its kind. Neither text has a line break, and the kind no space. */
    void remember(Mirror of, String kind, String options);

    /** By kind of file, the latest first. */
    Map<String, String> remembered(Mirror of);
}
