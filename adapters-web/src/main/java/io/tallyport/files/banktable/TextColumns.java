package io.tallyport.files.banktable;

import io.tallyport.files.columns.Cells;
import io.tallyport.files.columns.Columns;
import io.tallyport.files.columns.FieldNames;
import io.tallyport.files.input.Remarks;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Chooses the columns of a bank's table that a line's text is made of. */
final class TextColumns {
    private static final List<String> FIELDS = List.of("name", "description", "memo");
    private static final Pattern WORD = Pattern.compile("\\p{L}{4}|\\p{IsIdeographic}");

    /** What the lines show of one column. */
    private static final class Seen {
        final String field;
        final boolean numbered;

        @Nullable
        String first;

        boolean differs;
        boolean wordy;

        Seen(String field, boolean numbered) {
            this.field = field;
            this.numbered = numbered;
        }

        boolean isConstant() {
            return !differs && first != null && !first.isEmpty();
        }
    }

    private final Columns columns;

    /** By place: those that the headers chose, in the order of their fields; and those that nothing reads. */
    private final Map<Integer, Seen> chosen = new LinkedHashMap<>();

    private final Map<Integer, Seen> unread = new TreeMap<>();

    private final List<Integer> added = new ArrayList<>();
    private final List<String> fields = new ArrayList<>(FIELDS);

    TextColumns(Columns columns) {
        this.columns = columns;
        FIELDS.stream()
                .filter(columns.places::containsKey)
                .forEach(field -> chosen.put(columns.places.get(field), new Seen(field, false)));
        columns.ignored().stream().limit(200).forEach(place -> {
            String name = columns.header.names().get(place);
            String bare = name.replaceFirst("\\W*[0-9]{1,2}$", "");
            String field =
                    FieldNames.BANK.match(bare).map(FieldNames.Match::field).orElse("");
            unread.put(place, new Seen(field, !bare.equals(name)));
        });
    }

    /** Is shown every line before any is read. */
    void learn(List<String> texts) {
        Stream.of(chosen, unread)
                .forEach(some -> some.forEach((place, seen) -> {
                    String text = place < texts.size() ? texts.get(place) : "";
                    seen.differs |= seen.first != null && !seen.first.equals(text);
                    seen.first = seen.first == null ? text : seen.first;
                    seen.wordy = seen.wordy || WORD.matcher(text).find();
                }));
    }

    /** {@code directions} is the place of a column that says which way lines go, if there is one. */
    void settle(Remarks remarks, @Nullable Integer directions) {
        if (FIELDS.stream()
                .anyMatch(field -> columns.mapping.columns().containsKey(field)
                        || columns.mapping.values().containsKey(field))) {
            return;
        }
        unread.keySet().removeIf(place -> place.equals(directions));
        added.addAll(unread(seen -> FIELDS.contains(seen.field) && seen.numbered));
        if (chosen.values().stream().noneMatch(seen -> seen.differs && seen.field.equals("description"))) {
            added.addAll(unread(seen -> FIELDS.contains(seen.field) && !seen.numbered && seen.differs));
        }
        boolean othersDiffer = added.stream().map(unread::get).anyMatch(seen -> seen.differs);
        if (othersDiffer || chosen.values().stream().anyMatch(seen -> seen.differs)) {
            // Such a column names the product or the account. One payee on every row is still a payee.
            chosen.values().stream()
                    .filter(seen -> seen.isConstant() && (seen.field.equals("description") || othersDiffer))
                    .forEach(seen -> fields.remove(seen.field));
        } else if (chosen.values().stream().anyMatch(Seen::isConstant)) {
            added.addAll(unread(seen -> seen.field.isEmpty() && seen.differs && seen.wordy).stream()
                    .limit(3)
                    .toList());
        }
        List<String> candidates = unread(seen -> seen.wordy).stream()
                .map(columns.header.names()::get)
                .toList();
        if (chosen.isEmpty() && added.isEmpty() && !candidates.isEmpty()) {
            remarks.warn(
                    "text",
                    () ->
                            "No column is known to hold the lines' text, so it is empty. Choose one with column.description=HEADER: "
                                    + Remarks.list(candidates) + ".");
        }
    }

    private List<Integer> unread(Predicate<Seen> wanted) {
        return unread.entrySet().stream()
                .filter(column -> wanted.test(column.getValue()))
                .map(Map.Entry::getKey)
                .toList();
    }

    String of(Cells cells, List<String> texts) {
        return Stream.concat(
                        fields.stream().map(field -> cells.optional(field, text -> text)),
                        added.stream().filter(place -> place < texts.size()).map(texts::get))
                .filter(text -> text != null && !text.isEmpty())
                .distinct()
                .collect(Collectors.joining(" "));
    }

    boolean reads(int place) {
        return added.contains(place);
    }

    /** The same for tables that word a payment alike. It is stored with each line. */
    String key() {
        return Stream.concat(
                        Stream.of("reference", "id", "name", "description", "memo")
                                .map(field ->
                                        FIELDS.contains(field) && !fields.contains(field) ? "" : columns.name(field)),
                        added.stream().limit(5).map(columns.header.names()::get))
                .map(name -> Remarks.shorten(FieldNames.plain(name)))
                .collect(Collectors.joining(","));
    }
}
