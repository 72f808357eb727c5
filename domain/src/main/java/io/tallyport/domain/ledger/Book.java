package io.tallyport.domain.ledger;

import io.tallyport.domain.input.Rejection;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The part of a locked ledger that one group of commands works on, in memory.
 *
 * <p>It is opened at the ledger's head and filled with the records that the commands declare. Each command is then
 * executed in turn and sees what the earlier ones did. What changed is then stored. If that transaction rolls
 * back, the book is thrown away.
 */
public final class Book {
    private final Map<Key<?>, Optional<Stored>> records = new HashMap<>();
    private final Map<Key<?>, Change<Stored>> changes = new LinkedHashMap<>();
    private final Map<IdempotencyKey, Event> answers = new HashMap<>();
    private final List<Event> events = new ArrayList<>();
    private Head head;
    private Instant now;

    public Book(Head head, Instant clock) {
        this.head = head;
        this.now = head.timeAt(clock);
    }

    public LedgerId ledger() {
        return head.ledger();
    }

    public Head head() {
        return head;
    }

    public Instant now() {
        return now;
    }

    /** Begins the facts of a decision. It changes nothing until the decision is applied. */
    public Facts facts() {
        return new Facts(nextSequence());
    }

    public long nextSequence() {
        return head.sequence() + 1;
    }

    public <V extends Stored> Optional<V> find(Key<V> key) {
        Optional<Stored> record = records.get(key);
        if (record == null) {
            throw new IllegalStateException("A command read " + key + " without declaring it");
        }
        return record.map(key.type()::cast);
    }

    /** The record as {@link Command#declare} saw it, before any command of this book changed it. */
    public <V extends Stored> Optional<V> findAsDeclared(Key<V> key) {
        Change<Stored> change = changes.get(key);
        return change == null ? find(key) : Optional.ofNullable(change.before()).map(key.type()::cast);
    }

    /** Like {@link #findAsDeclared}, and empty if no command has declared it. */
    public <V extends Stored> Optional<V> findIfDeclared(Key<V> key) {
        return hasLoaded(key) ? findAsDeclared(key) : Optional.empty();
    }

    public <V extends Stored> Stream<V> loaded(Class<V> type) {
        return records.values().stream()
                .map(record -> record.orElse(null))
                .filter(type::isInstance)
                .map(type::cast);
    }

    boolean hasLoaded(Key<?> key) {
        return records.containsKey(key);
    }

    /** Takes what storage found for {@code asked}; the rest do not exist. */
    public void load(Collection<? extends Key<?>> asked, Collection<? extends Stored> found) {
        found.forEach(record -> records.putIfAbsent(record.key(), Optional.of(record)));
        asked.forEach(key -> records.putIfAbsent(key, Optional.empty()));
    }

    /** Takes an event that answered a request, so that its key is not used again. */
    public void remember(Event event) {
        if (event.origin().key() != null) {
            answers.put(event.origin().key(), event);
        }
    }

    /** Runs one request, wholly or not at all. A {@link Rejection} leaves the book untouched. */
    public <R> Outcome<R> execute(Request<R> request) {
        Command<R> command = request.command();
        Event earlier = answers.get(request.origin().key());
        if (earlier != null && command instanceof KeyedCommand<R> keyed) {
            return replay(keyed, request.origin(), earlier);
        }
        Decision<R> decision = command.decide(this);
        if (decision instanceof Decision.Accepted<R> first && executePrerequisites(first, request.origin())) {
            decision = command.decide(this);
        }
        if (decision instanceof Decision.Accepted<R> accepted) {
            List<Fact> notes = new ArrayList<>(0);
            accepted.changes()
                    .forEach(record -> notes.addAll(record.notes(
                            records.getOrDefault(record.key(), Optional.empty()).orElse(null))));
            if (accepted.facts().isEmpty()
                    && notes.isEmpty()
                    && !accepted.changes().isEmpty()) {
                throw new IllegalStateException("Every change needs an event");
            }
            accepted.changes().forEach(this::replace);
            List<Fact> facts = accepted.facts();
            for (int i = 0; i < facts.size(); i++) {
                append(
                        i == facts.size() - 1
                                ? request.origin()
                                : Origin.of(request.origin().actor()),
                        facts.get(i));
            }
            notes.forEach(note -> append(Origin.of(request.origin().actor()), note));
            return facts.size() == 1 && facts.get(0).type().equals(Refusal.PENDING_EVENT)
                    ? new Outcome.Refused<>(Refusal.of(facts.get(0)).orElseThrow(), false)
                    : new Outcome.Done<>(accepted.result(), facts.isEmpty() && notes.isEmpty());
        }
        Refusal refusal = ((Decision.Refused<R>) decision).refusal();
        append(request.origin(), refusal.fact(command, this));
        return new Outcome.Refused<>(refusal, false);
    }

    private boolean executePrerequisites(Decision.Accepted<?> decision, Origin origin) {
        int before = events.size();
        for (Stored record : decision.changes()) {
            if (records.getOrDefault(record.key(), Optional.empty()).isEmpty()) {
                record.prerequisite(this).ifPresent(command -> execute(Request.of(origin.actor(), command)));
            }
        }
        return events.size() > before;
    }

    private static <R> Outcome<R> replay(KeyedCommand<R> command, Origin origin, Event earlier) {
        origin.requireSameRequest(earlier.origin().fingerprint());
        Optional<Refusal> refusal = Refusal.of(earlier.fact());
        return refusal.isPresent()
                ? new Outcome.Refused<>(refusal.get(), true)
                : new Outcome.Done<>(command.replay(earlier.fact()), true);
    }

    private void replace(Stored record) {
        Optional<Stored> previous = records.put(record.key(), Optional.of(record));
        Change<Stored> change = new Change<>(previous == null ? null : previous.orElse(null), record);
        changes.merge(record.key(), change, (first, next) -> new Change<>(first.before(), next.after()));
    }

    private void append(Origin origin, Fact fact) {
        Event event = fact instanceof OnBehalf other
                ? head.next(now, other.origin(), other.fact())
                : head.next(now, origin, fact);
        head = head.after(event);
        now = head.timeAt(now);
        events.add(event);
        remember(event);
    }

    /** The records that changed, each once however many commands changed it. */
    public Collection<Change<Stored>> changes() {
        return Collections.unmodifiableCollection(changes.values());
    }

    public List<Event> events() {
        return Collections.unmodifiableList(events);
    }
}
