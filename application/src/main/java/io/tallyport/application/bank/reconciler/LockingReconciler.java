package io.tallyport.application.bank.reconciler;

import io.tallyport.application.bank.BankFile;
import io.tallyport.application.bank.BankProgress;
import io.tallyport.application.bank.BankStores;
import io.tallyport.application.bank.EntryReader;
import io.tallyport.application.bank.Mirror;
import io.tallyport.application.bank.Reconciler;
import io.tallyport.application.bank.Upload;
import io.tallyport.application.boundary.ApplicationService;
import io.tallyport.application.boundary.Boundary;
import io.tallyport.application.boundary.IndexesOnly;
import io.tallyport.application.boundary.Isolation;
import io.tallyport.application.journal.TransferQuery;
import io.tallyport.application.ledger.Caller;
import io.tallyport.application.write.Commands;
import io.tallyport.domain.Internal;
import io.tallyport.domain.account.AccountId;
import io.tallyport.domain.bank.Act;
import io.tallyport.domain.bank.BankEntry;
import io.tallyport.domain.bank.BankIds;
import io.tallyport.domain.bank.BankLine;
import io.tallyport.domain.bank.BankStatement;
import io.tallyport.domain.bank.Match;
import io.tallyport.domain.bank.Pairing;
import io.tallyport.domain.bank.PostBankLine;
import io.tallyport.domain.input.Json;
import io.tallyport.domain.input.Metadata;
import io.tallyport.domain.input.Rejection;
import io.tallyport.domain.input.Times;
import io.tallyport.domain.ledger.Origin;
import io.tallyport.domain.ledger.Outcome;
import io.tallyport.domain.ledger.RecordIds;
import io.tallyport.domain.ledger.Request;
import io.tallyport.domain.transfer.Transfer;
import java.time.Clock;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Takes each step of reconciling under the account's lock. */
@Internal
@ApplicationService
public class LockingReconciler implements Reconciler {
    /** So many entries are copied in one transaction, which keeps the lock short. */
    private static final int COPY_STEP = 5000;

    private final BankStores stores;
    private final Commands commands;
    private final Clock clock;

    public LockingReconciler(BankStores stores, Commands commands, Clock clock) {
        this.stores = stores;
        this.commands = commands;
        this.clock = clock;
    }

    @Override
    @Boundary(readOnly = true)
    public BankProgress progress(Mirror of) {
        return stores.progress(of);
    }

    @Override
    @Boundary(isolation = Isolation.READ_COMMITTED)
    @IndexesOnly
    public BankProgress copy(Mirror of) {
        return copyStep(of, stores.lock(of));
    }

    private BankProgress copyStep(Mirror of, BankProgress progress) {
        EntryReader reader = new EntryReader(stores, of, progress.copied());
        List<BankEntry> entries = new ArrayList<>();
        boolean more = true;
        while (more && entries.size() < COPY_STEP) {
            more = entries.addAll(reader.next());
        }
        if (entries.isEmpty()) {
            return progress;
        }
        stores.entries().insert(of, entries);
        reader.nameLengths.or(progress.nameLengths());
        BankProgress next = progress.copied(
                reader.reached(),
                reader.nameLengths,
                entries.stream()
                        .map(BankEntry::at)
                        .min(Comparator.naturalOrder())
                        .orElseThrow());
        stores.reconciliations().save(of, next);
        return next;
    }

    @Override
    @Boundary(isolation = Isolation.READ_COMMITTED, timeoutSeconds = Boundary.REPORT_TIMEOUT_SECONDS)
    @IndexesOnly
    public Upload add(Mirror of, String actor, BankFile file) {
        return new StatementIntake(stores, of, stores.lock(of), file, act(actor)).add();
    }

    @Override
    @Boundary(isolation = Isolation.READ_COMMITTED, timeoutSeconds = Boundary.REPORT_TIMEOUT_SECONDS)
    @IndexesOnly
    public long matchAutomatically(Mirror of) {
        BankProgress progress = stores.lock(of);
        if (progress.dueSince() == null) {
            return 0;
        }
        MatchChanges changes = new MatchChanges(stores, of, progress, act(Origin.SYSTEM));
        new AutomaticMatching(stores, of, progress, changes, OpeningEntries.find(stores, of, changes))
                .run(progress.dueSince());
        changes.finish(progress.settled());
        return stores.progress(of).matches() - progress.matches();
    }

    @Override
    @Boundary(isolation = Isolation.READ_COMMITTED)
    @IndexesOnly
    public Outcome<Match> match(Mirror of, String actor, Set<Long> lineNumbers, Set<Long> sequences) {
        BankProgress progress = stores.lock(of);
        List<BankLine> lines = requireLines(of, lineNumbers);
        List<BankEntry> entries = stores.entries().find(of, List.copyOf(sequences));
        Set<Long> strangers = new TreeSet<>(sequences);
        entries.forEach(entry -> strangers.remove(entry.sequence()));
        if (!strangers.isEmpty()) {
            throw Rejection.invalid(
                    "transfers",
                    "must be of the account " + of.account() + ", and "
                            + RecordIds.TRANSFER.format(
                                    of.ledger(), strangers.iterator().next()) + " is not");
        }
        Optional<Match> earlier = Stream.concat(
                        lines.stream().map(BankLine::pairing), entries.stream().map(BankEntry::pairing))
                .filter(Objects::nonNull)
                .findFirst()
                .flatMap(pairing -> stores.match(of, pairing.match()));
        if (earlier.filter(match -> Set.copyOf(match.lines()).equals(lineNumbers)
                        && Set.copyOf(match.transfers()).equals(sequences))
                .isPresent()) {
            return new Outcome.Done<>(earlier.get(), true);
        }
        return new Outcome.Done<>(make(of, progress, actor, Match.Rule.MANUAL, lines, entries), false);
    }

    private Match make(
            Mirror of,
            BankProgress progress,
            String actor,
            Match.Rule rule,
            List<BankLine> lines,
            List<BankEntry> entries) {
        lines.forEach(line -> requireUnmatched(of, of.id(BankIds.LINE, line.number()), line.pairing()));
        MatchChanges changes = new MatchChanges(stores, of, progress, act(actor));
        for (BankEntry entry : entries) {
            if (entry.pairing() != null && entry.pairing().isCancelling()) {
                changes.undo(entry.pairing().match(), false);
            } else {
                requireUnmatched(of, RecordIds.TRANSFER.format(of.ledger(), entry.sequence()), entry.pairing());
            }
        }
        Match match = changes.make(rule, lines, entries);
        changes.finish(progress.due());
        return match;
    }

    private static void requireUnmatched(Mirror of, String item, @Nullable Pairing pairing) {
        if (pairing != null) {
            String match = of.id(BankIds.MATCH, pairing.match());
            throw new Rejection(
                    Rejection.Reason.ALREADY_EXISTS,
                    null,
                    item + " is already in the match " + match + ". Undo that first.",
                    Json.object("match", match));
        }
    }

    private List<BankLine> requireLines(Mirror of, Set<Long> numbers) {
        List<BankLine> lines = stores.lines().find(of, List.copyOf(numbers));
        Set<Long> missing = new TreeSet<>(numbers);
        lines.forEach(line -> missing.remove(line.number()));
        if (!missing.isEmpty()) {
            throw BankIds.LINE.notFound(of.id(BankIds.LINE, missing.iterator().next()));
        }
        return lines;
    }

    @Override
    @Boundary(isolation = Isolation.READ_COMMITTED)
    @IndexesOnly
    public void undo(Mirror of, String actor, long match) {
        BankProgress progress = stores.lock(of);
        if (stores.match(of, match).isEmpty()) {
            throw BankIds.MATCH.notFound(of.id(BankIds.MATCH, match));
        }
        MatchChanges changes = new MatchChanges(stores, of, progress, act(actor));
        changes.undo(match, true);
        changes.finish(progress.due());
    }

    @Override
    @Boundary(readOnly = true)
    public PostBankLine posting(Mirror of, long number, AccountId other, @Nullable String description) {
        return nextPosting(of, number, other, description);
    }

    /** A posting that was reversed in full, and is no longer the line's match, has used up its key. */
    private PostBankLine nextPosting(Mirror of, long number, AccountId other, @Nullable String description) {
        PostBankLine posting = new PostBankLine(of.account(), requirePostable(of, number), other, description);
        for (List<Long> posted = posted(of, posting);
                !posted.isEmpty() && isReversed(of, posted, posting.line());
                posted = posted(of, posting)) {
            if (posting.line().pairing() != null && posted(of, posting.again()).isEmpty()) {
                break;
            }
            posting = posting.again();
        }
        return posting;
    }

    private List<Long> posted(Mirror of, PostBankLine posting) {
        return stores.transfers()
                .search(
                        of.ledger(),
                        new TransferQuery(null, posting.key(), null, null, Metadata.NONE, true),
                        Long.MAX_VALUE,
                        1);
    }

    private boolean isReversed(Mirror of, List<Long> posted, BankLine line) {
        return stores.transfers().reversed(of.ledger(), posted).stream()
                .flatMap(List::stream)
                .anyMatch(leg -> leg.amount().compareTo(line.amount().abs()) == 0);
    }

    private BankLine requirePostable(Mirror of, long number) {
        BankLine line = requireLines(of, Set.of(number)).get(0);
        Pairing pairing = line.pairing();
        if (pairing != null
                && stores.match(of, pairing.match())
                        .filter(match -> match.rule() == Match.Rule.POSTING)
                        .isEmpty()) {
            requireUnmatched(of, of.id(BankIds.LINE, number), pairing);
        }
        return line;
    }

    @Override
    @Boundary(isolation = Isolation.READ_COMMITTED)
    @IndexesOnly
    public Outcome<Transfer> post(
            Mirror of, Caller caller, long number, AccountId other, @Nullable String description) {
        BankProgress progress = stores.lock(of);
        PostBankLine command = nextPosting(of, number, other, description);
        Outcome<Transfer> outcome = commands.executeAll(
                        of.ledger(), List.of(caller.atOnce(Request.of(caller.actor(), command.key(), command))))
                .get(0)
                .get();
        List<Long> sequence = List.of(outcome.orElseThrow().sequence());
        if (command.line().pairing() == null) {
            for (BankProgress next = copyStep(of, progress); !next.equals(progress); next = copyStep(of, progress)) {
                progress = next;
            }
            make(
                    of,
                    progress,
                    caller.actor(),
                    Match.Rule.POSTING,
                    List.of(command.line()),
                    stores.entries().find(of, sequence));
        }
        return outcome;
    }

    @Override
    @Boundary(isolation = Isolation.READ_COMMITTED, timeoutSeconds = Boundary.REPORT_TIMEOUT_SECONDS)
    @IndexesOnly
    public void removeUpload(Mirror of, String actor, long upload) {
        BankProgress progress = stores.lock(of);
        AtomicReference<BankStatement> first = new AtomicReference<>();
        stores.forEachStatement(of, statement -> {
            if (statement.number() == upload && statement.upload() == upload) {
                first.set(statement);
            } else if (first.get() != null && statement.upload() > upload) {
                throw Rejection.invalid(
                        "upload",
                        "must be the account's latest. Remove " + of.id(BankIds.UPLOAD, statement.upload())
                                + " and those after it first");
            }
        });
        long after = Optional.ofNullable(first.get())
                .orElseThrow(() -> BankIds.UPLOAD.notFound(of.id(BankIds.UPLOAD, upload)))
                .added()
                .after();
        MatchChanges changes = new MatchChanges(stores, of, progress, act(actor));
        stores.linesAfter(of, after)
                .forEach(line ->
                        Optional.ofNullable(line.pairing()).ifPresent(pairing -> changes.undo(pairing.match(), false)));
        stores.lines().deleteAfter(of, after);
        Corrections.takeBack(stores, of, upload);
        stores.reconciliations().removeUpload(of, upload, act(actor));
        changes.finish(progress.due());
    }

    @Override
    @Boundary(isolation = Isolation.READ_COMMITTED)
    public void remember(Mirror of, String kind, String options) {
        stores.reconciliations().save(of, stores.lock(of).remembering(kind, options));
    }

    @Override
    @Boundary(readOnly = true)
    public Map<String, String> remembered(Mirror of) {
        return stores.progress(of).remembered();
    }

    private Act act(String actor) {
        return new Act(actor, Times.micros(clock.instant()));
    }
}
