package io.tallyport.application.bank;

import io.tallyport.application.account.AccountService;
import io.tallyport.application.boundary.ApplicationService;
import io.tallyport.application.boundary.Boundary;
import io.tallyport.application.boundary.Propagation;
import io.tallyport.application.ledger.Caller;
import io.tallyport.domain.account.AccountId;
import io.tallyport.domain.bank.BankIds;
import io.tallyport.domain.bank.Match;
import io.tallyport.domain.bank.PostBankLine;
import io.tallyport.domain.input.Rejection;
import io.tallyport.domain.ledger.Outcome;
import io.tallyport.domain.ledger.RecordIds;
import io.tallyport.domain.transfer.Transfer;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Changes an account's reconciliation: its statements, its matches, and the lines that are posted. */
@ApplicationService
public class ReconciliationService {
    private final Reconciler reconciler;
    private final AccountService accounts;

    public ReconciliationService(Reconciler reconciler, AccountService accounts) {
        this.reconciler = reconciler;
        this.accounts = accounts;
    }

    /** Takes in the transfers that were posted since the last time, and matches what can be. Returns how many matches that made. */
    @Boundary(propagation = Propagation.SUPPORTS)
    public long catchUp(Mirror of) {
        return matchWhatIsDue(of);
    }

    private long matchWhatIsDue(Mirror of) {
        BankProgress progress = copy(of);
        return progress.dueSince() == null || progress.lines() == 0 ? 0 : reconciler.matchAutomatically(of);
    }

    /** It stops at the version that the account had at first, however busy it is. */
    private BankProgress copy(Mirror of) {
        long version = accounts.get(of.ledger(), of.account()).version();
        BankProgress progress = reconciler.progress(of);
        for (long reached = -1;
                progress.copied().version() < version && progress.copied().version() > reached;
                progress = reconciler.copy(of)) {
            reached = progress.copied().version();
        }
        return progress;
    }

    /** Adds the lines that are new. {@link #catchUp}, or the next report, matches them. */
    @Boundary(propagation = Propagation.SUPPORTS)
    public Upload add(Caller caller, AccountId account, BankFile file) {
        accounts.get(caller.ledger(), account);
        return reconciler.add(new Mirror(caller.ledger(), account), caller.actor(), file);
    }

    /** Takes back the account's latest upload, with the lines that it added and their matches. Transfers that were posted for them stay. */
    @Boundary(propagation = Propagation.SUPPORTS)
    public void removeUpload(Caller caller, AccountId account, String upload) {
        Mirror of = new Mirror(caller.ledger(), account);
        reconciler.removeUpload(of, caller.actor(), of.number(BankIds.UPLOAD, upload));
    }

    /** Either list may be empty, for items that cancel out. */
    @Boundary(propagation = Propagation.SUPPORTS)
    public Outcome<Match> match(Caller caller, AccountId account, List<String> lines, List<String> transfers) {
        Mirror of = new Mirror(caller.ledger(), account);
        Set<Long> numbers = numbers("lines", lines, Match.MAX_LINES, id -> of.number(BankIds.LINE, id));
        Set<Long> sequences =
                numbers("transfers", transfers, Match.MAX_TRANSFERS, id -> RecordIds.TRANSFER.parse(of.ledger(), id));
        if (numbers.isEmpty() && sequences.isEmpty()) {
            throw Rejection.invalid("lines", "or transfers must name something to match");
        }
        copy(of);
        return reconciler.match(of, caller.actor(), numbers, sequences);
    }

    private static Set<Long> numbers(String field, List<String> ids, int most, Function<String, Long> parser) {
        if (ids.size() > most) {
            throw Rejection.tooLarge(field, "must be at most " + most);
        }
        Set<Long> numbers = new HashSet<>();
        for (String id : ids) {
            if (!numbers.add(parser.apply(id))) {
                throw Rejection.invalid(field, "must not name " + id + " twice");
            }
        }
        return numbers;
    }

    /** Its lines are then left to people. */
    @Boundary(propagation = Propagation.SUPPORTS)
    public void undo(Caller caller, AccountId account, String match) {
        Mirror of = new Mirror(caller.ledger(), account);
        reconciler.undo(of, caller.actor(), of.number(BankIds.MATCH, match));
    }

    /** Posts a line against {@code other} and matches it, once. A refusal is thrown. A null description is the line's text. */
    @Boundary(propagation = Propagation.SUPPORTS)
    public Outcome<Transfer> post(
            Caller caller, AccountId account, String line, AccountId other, @Nullable String description) {
        Mirror of = new Mirror(caller.ledger(), account);
        long number = of.number(BankIds.LINE, line);
        // The ledger may have got the line since it was last looked at.
        matchWhatIsDue(of);
        return reconciler.post(of, caller, number, other, description);
    }

    /** What {@link #post} would send, for a dry run. */
    @Boundary(propagation = Propagation.SUPPORTS)
    public PostBankLine posting(Mirror of, String line, AccountId other, @Nullable String description) {
        long number = of.number(BankIds.LINE, line);
        matchWhatIsDue(of);
        return reconciler.posting(of, number, other, description);
    }
}
