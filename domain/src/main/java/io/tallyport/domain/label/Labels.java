package io.tallyport.domain.label;

import io.tallyport.domain.Internal;
import io.tallyport.domain.account.Account;
import io.tallyport.domain.account.AccountId;
import io.tallyport.domain.input.Coded;
import io.tallyport.domain.input.Json;
import io.tallyport.domain.input.Metadata;
import io.tallyport.domain.ledger.Book;
import io.tallyport.domain.ledger.Decision;
import io.tallyport.domain.ledger.Fact;
import io.tallyport.domain.ledger.Key;
import io.tallyport.domain.ledger.Note;
import io.tallyport.domain.ledger.Stored;
import io.tallyport.domain.transfer.Transfer;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The labels of one account or transfer. Its events tell which keys changed, and never a value. */
@Internal
public record Labels(Id key, Metadata values) implements Stored {
    public static final String EVENT = "label.changed";

    /** What can have labels. */
    public enum Kind implements Coded {
        ACCOUNT,
        TRANSFER
    }

    /** Whose they are. As text it is {@code account/alice}. */
    public record Id(Kind kind, String id) implements Key<Labels> {
        public static Id of(Account account) {
            return of(account.id());
        }

        public static Id of(AccountId account) {
            return new Id(Kind.ACCOUNT, account.value());
        }

        public static Id of(Transfer transfer) {
            return new Id(Kind.TRANSFER, transfer.id());
        }

        public static Id parse(String text) {
            int slash = Math.max(0, text.indexOf('/'));
            return new Id(Coded.parse(Kind.class, "id", text.substring(0, slash)), text.substring(slash + 1));
        }

        @Override
        public Class<Labels> type() {
            return Labels.class;
        }

        @Override
        public String toString() {
            return kind.code() + "/" + id;
        }
    }

    /** Adds a change of labels, if it is one, to what a command has decided. */
    static <R> Decision<Labelled<R>> patch(Decision<R> decision, Id key, Book book, LabelPatch patch) {
        if (!(decision instanceof Decision.Accepted<R> accepted)) {
            return ((Decision.Refused<R>) decision).refusal().decision();
        }
        Metadata before = book.find(key).map(Labels::values).orElse(Metadata.NONE);
        Metadata after = patch.applyTo(before);
        return new Decision.Accepted<>(
                new Labelled<>(accepted.result(), after),
                after.equals(before) ? accepted.changes() : new Labels(key, after).after(accepted.changes()),
                accepted.facts());
    }

    List<Stored> after(Collection<? extends Stored> changes) {
        return Stream.<Stored>concat(changes.stream(), Stream.of(this)).toList();
    }

    /** What its last event must say. */
    public Map<String, Object> data() {
        return Json.object(
                "id",
                key,
                key.kind().code(),
                key.id(),
                "keys",
                List.copyOf(new TreeSet<>(values.values().keySet())));
    }

    @Override
    public List<Fact> notes(@Nullable Stored before) {
        Map<String, String> was = before instanceof Labels old ? old.values().values() : Map.of();
        Set<String> changed = new TreeSet<>(was.keySet());
        changed.addAll(values.values().keySet());
        changed.removeIf(name -> Objects.equals(was.get(name), values.values().get(name)));
        Map<String, Object> data = data();
        data.put("changed", List.copyOf(changed));
        return List.of(new Note(EVENT, data, key.kind() == Kind.ACCOUNT ? List.of(key.id()) : List.of()));
    }

    @Override
    public String toString() {
        return key.toString();
    }
}
