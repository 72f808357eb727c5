package io.tallyport.application.imports;

import static java.util.Objects.requireNonNull;

import io.tallyport.application.memory.Footprint;
import io.tallyport.domain.account.Account;
import io.tallyport.domain.account.ChartLine;
import io.tallyport.domain.account.OpenAccount;
import io.tallyport.domain.account.Terms;
import io.tallyport.domain.input.Json;
import io.tallyport.domain.input.Metadata;
import io.tallyport.domain.input.Rejection;
import io.tallyport.domain.ledger.Book;
import io.tallyport.domain.ledger.Command;
import io.tallyport.domain.ledger.Decision;
import io.tallyport.domain.ledger.Head;
import io.tallyport.domain.ledger.Key;
import io.tallyport.domain.ledger.KeyedCommand;
import io.tallyport.domain.ledger.LedgerId;
import io.tallyport.domain.ledger.Needs;
import io.tallyport.domain.ledger.Refusal;
import io.tallyport.domain.ledger.Stored;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Collectors;

/** One dry run. Each row is decided by its real command, on copies of its accounts whose funds have no end. */
public final class Rehearsal {
    /** What it holds besides {@link FingerprintTable#BYTES_PER_TEXT} for each row. */
    public static final long BYTES = 6 << 20;

    private static final int CODE_BITS = 8;
    private static final int CODE_MASK = (1 << CODE_BITS) - 1;

    private static final List<Refusal.Code> CODES = List.of(Refusal.Code.values());

    final LedgerId ledger;

    /** For each key or account id of an earlier row: part of its fingerprint, and its refusal's number from 1, or 0. */
    private final FingerprintTable earlier;

    private final Map<Key<?>, Optional<Stored>> records = new HashMap<>();

    public Rehearsal(LedgerId ledger, long rows) {
        this.ledger = ledger;
        this.earlier = new FingerprintTable(rows);
    }

    /** Forgets what can be read again. An account with a ceiling or limits is kept for as long as it can be, since its figures matter. */
    void makeRoom(boolean withTerms) {
        long limit = withTerms ? 0 : BYTES / Footprint.RECORD;
        if (records.size() > limit) {
            records.values()
                    .removeIf(record -> !(record.orElse(null) instanceof Account account
                            && (account.ceiling() != null || account.hasLimits())));
        }
        if (records.size() > limit * 9 / 10) {
            records.clear();
        }
    }

    /** The records that these rows need and that it does not have yet. */
    Set<Key<?>> missing(Head head, List<ImportFile.Row> rows) {
        Set<Key<?>> missing = new LinkedHashSet<>();
        rows.forEach(row -> missing.addAll(fill(new Book(head, head.recordedAt()), row.command())));
        return missing;
    }

    /** Takes what storage found for {@code asked}. Only an account that is being opened again needs its real terms. */
    void learn(Collection<? extends Key<?>> asked, List<? extends Stored> found, boolean withTerms) {
        asked.forEach(key -> records.put(key, Optional.empty()));
        found.forEach(record -> records.put(record.key(), Optional.of(withTerms ? record : funded(record))));
    }

    private static Stored funded(Stored record) {
        if (record instanceof ChartLine line && line.openOnUse() != null) {
            ChartLine.OnUse use = line.openOnUse();
            return new ChartLine(
                    line.key(),
                    line.type(),
                    null,
                    new ChartLine.OnUse(use.asset(), funded(use.terms()), use.rules()),
                    false);
        }
        return record instanceof Account account ? funded(account) : record;
    }

    private static Terms funded(Terms terms) {
        return new Terms(null, BigDecimal.ZERO, terms.maxBalance(), true, Metadata.NONE);
    }

    private static Account funded(Account account) {
        return new Account(
                account.id(),
                account.asset(),
                funded(account.terms()),
                account.status(),
                account.balance(),
                account.held(),
                account.version(),
                account.openHolds(),
                null,
                account.rules(),
                account.usage());
    }

    private Set<Key<?>> fill(Book book, Command<?> command) {
        while (true) {
            Needs needs = new Needs(book);
            command.declare(needs);
            if (needs.missing().isEmpty() || !records.keySet().containsAll(needs.missing())) {
                return needs.missing().stream()
                        .filter(key -> !records.containsKey(key))
                        .collect(Collectors.toSet());
            }
            book.load(
                    needs.missing(),
                    needs.missing().stream()
                            .flatMap(key -> requireNonNull(records.get(key)).stream())
                            .toList());
        }
    }

    /** For a row whose key the ledger has not seen. */
    Forecast decide(Head head, Instant now, ImportFile.Row row) {
        Command<?> command = row.command();
        String name = command instanceof OpenAccount open ? open.id().value() : String.valueOf(row.key());
        int fingerprint =
                (command instanceof KeyedCommand<?> keyed ? Json.canonical(keyed.meaning()) : row.content()).hashCode()
                        << CODE_BITS;
        OptionalInt first = earlier.get(name);
        if (first.isPresent()) {

            return repeated(command, (first.getAsInt() & ~CODE_MASK) == fingerprint, first.getAsInt() & CODE_MASK);
        }
        Book book = new Book(head, now);
        fill(book, command);
        try {
            Decision<?> decision = command.decide(book);
            if (decision instanceof Decision.Accepted<?> accepted) {
                earlier.put(name, fingerprint);
                if (command instanceof KeyedCommand) {
                    learn(List.of(), List.copyOf(accepted.changes()), true);
                }
                return Forecast.of(accepted.facts().isEmpty() ? Forecast.End.REPLAY : Forecast.End.POST);
            }
            Refusal refusal = ((Decision.Refused<?>) decision).refusal();
            if (command instanceof KeyedCommand) {
                earlier.put(name, fingerprint | (CODES.indexOf(refusal.code()) + 1));
            }
            return Forecast.refused(refusal.code(), refusal.detail());
        } catch (Rejection rejection) {
            return Forecast.refused(rejection.reason(), rejection.getMessage());
        }
    }

    private static Forecast repeated(Command<?> command, boolean same, int refusal) {
        if (!same) {
            return command instanceof KeyedCommand
                    ? Forecast.refused(
                            Rejection.Reason.IDEMPOTENCY_KEY_REUSED, "An earlier row has this key, and other values.")
                    : Forecast.refused(
                            Rejection.Reason.ALREADY_EXISTS, "An earlier row has this id, and other values.");
        }
        return refusal == 0
                ? Forecast.of(Forecast.End.REPLAY)
                : Forecast.refused(CODES.get(refusal - 1), "It repeats an earlier row, which is refused.");
    }
}
