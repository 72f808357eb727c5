package io.tallyport.files.columns;

import io.tallyport.application.imports.Import;
import io.tallyport.domain.Internal;
import io.tallyport.files.table.ColumnMapping;
import io.tallyport.files.table.Table;
import io.tallyport.files.value.Currencies;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Which column holds which field, if one line of a file is its header. */
@Internal
public final class Columns {
    private static final Pattern POSITION = Pattern.compile("#([1-9][0-9]{0,4})");

    /** Who wrote the file. Tallyport's own are read one way, whatever the options say. */
    public enum Form {
        ORDINARY(),
        REFUSED_ROWS("row", "code", "detail"),
        EXPORT("transfer", "sequence", "leg", "effectiveAt", "recordedAt");

        @SuppressWarnings("ImmutableEnumChecker")
        public // List.of is immutable.
        final List<String> names;

        Form(String... names) {
            this.names = List.of(names);
        }
    }

    public final Table.Header header;
    public final Form form;
    public final ColumnMapping mapping;
    public final @Nullable ProcessorExport processor;

    /** By field, the column's place from 0. */
    public final Map<String, Integer> places = new LinkedHashMap<>();

    /** By a column's place, the texts of the rows to keep. */
    final Map<Integer, List<String>> filters = new HashMap<>();

    private final FieldNames layout;
    private final List<String> lacking = new ArrayList<>();
    private final List<String> doubled = new ArrayList<>();
    private final Map<String, List<String>> currencies = new HashMap<>();
    private boolean journal;

    Columns(Table.Header header, FieldNames layout, ColumnMapping given) {
        this.header = header;
        this.processor =
                layout.kind() == null ? ProcessorExport.of(header, given).orElse(null) : null;
        this.layout = processor == null ? layout : processor.layout();
        this.form = Stream.of(Form.REFUSED_ROWS, Form.EXPORT)
                .filter(own -> header.names().containsAll(own.names))
                .findFirst()
                .orElse(Form.ORDINARY);
        this.mapping = form == Form.ORDINARY ? given : ColumnMapping.NONE;
        mapping.columns().forEach((field, name) -> {
            if (!name.isBlank()) {
                place(name).ifPresent(place -> places.put(field, place));
            }
        });
        mapping.only()
                .forEach((name, texts) -> place(name)
                        .ifPresent(place -> filters.computeIfAbsent(place, key -> new ArrayList<>())
                                .addAll(texts)));
        recognise();
        chooseShape();
        if (form != Form.ORDINARY) {
            Stream.of("row", "code", "retry", "transfer", "recordedAt", "metadata", CheckCell.COLUMN)
                    .filter(header.names()::contains)
                    .forEach(name -> places.put(name, header.names().indexOf(name)));
        }
    }

    private OptionalInt place(String name) {
        List<String> names = header.names();
        Matcher position = POSITION.matcher(name);
        int[] found = position.matches()
                ? IntStream.of(Integer.parseInt(position.group(1)) - 1)
                        .filter(place -> place < names.size())
                        .toArray()
                : IntStream.range(0, names.size())
                        .filter(place -> names.get(place).equalsIgnoreCase(name.strip()))
                        .toArray();
        if (found.length != 1) {
            (found.length == 0 ? lacking : doubled).add(name);
        }
        return IntStream.of(found).findFirst();
    }

    /** The fields that the options leave open go to the headers that are closest to their names. */
    private void recognise() {
        Set<Integer> mapped = Set.copyOf(places.values());
        Map<String, Integer> ranks = new HashMap<>();
        for (int i = 0; i < header.names().size(); i++) {
            int place = i;
            layout.match(header.names().get(i))
                    .filter(match ->
                            !mapped.contains(place) && !mapping.columns().containsKey(match.field()))
                    .ifPresent(match -> {
                        int best = ranks.getOrDefault(match.field(), Integer.MAX_VALUE);
                        if (match.rank() < best) {
                            ranks.put(match.field(), match.rank());
                            places.put(match.field(), place);
                            doubled.remove(match.field());
                        } else if (match.rank() == best && !doubled.contains(match.field())) {
                            doubled.add(match.field());
                        }
                    });
        }
        // A given value takes the place of a column, except that a currency which the file names must still be checked.
        mapping.values().keySet().stream()
                .filter(field -> !field.equals("asset") || layout.kind() == Import.Kind.ACCOUNTS)
                .forEach(this::drop);
    }

    private void chooseShape() {
        List<String> required =
                layout.kind() == Import.Kind.ACCOUNTS ? List.of("id", "asset") : List.of("from", "to", "amount");
        journal = layout.kind() == Import.Kind.TRANSFERS
                && !(has("from") && has("to"))
                && places.containsKey("account")
                && (has("journal") || has("debit") || has("credit"));
        if (layout.kind() == null) {
            required = chooseBankShape();
        } else if (journal) {
            boolean sides =
                    (has("debit") || has("credit")) && !mapping.columns().containsKey("amount");
            required = sides ? FieldNames.JOURNAL : List.of("journal", "account", "amount");
            (sides ? Stream.of("from", "to", "amount") : Stream.of("from", "to", "debit", "credit"))
                    .forEach(this::drop);
        } else if (layout.kind() == Import.Kind.TRANSFERS) {
            FieldNames.JOURNAL.stream()
                    .filter(field ->
                            !(field.equals("journal") && mapping.columns().containsKey(field)))
                    .forEach(this::drop);
        }
        required.stream()
                .filter(field ->
                        !has(field) && mapping.columns().getOrDefault(field, "").isBlank())
                .forEach(lacking::add);
    }

    /** Two sides say more than one amount, which beside them may have no sign. */
    private List<String> chooseBankShape() {
        boolean sides = (has("debit") && has("credit") && !mapping.columns().containsKey("amount"))
                || (!has("amount") && (has("debit") || has("credit")));
        (sides ? Stream.of("amount", "sign") : Stream.of("debit", "credit")).forEach(this::drop);
        // Several columns of text are no reason to refuse a file.
        doubled.removeAll(List.of("name", "description", "memo", "reference", "id", "status"));
        return sides ? List.of("date", "debit", "credit") : List.of("date", "amount");
    }

    private void drop(String field) {
        places.remove(field);
        doubled.remove(field);
    }

    public boolean has(String field) {
        return places.containsKey(field) || mapping.values().containsKey(field);
    }

    boolean isBank() {
        return layout.kind() == null;
    }

    /** Whether each line is one side of a transfer, rather than a whole leg. */
    public boolean isJournal() {
        return journal;
    }

    /** The fields, and the headers that options name, that this line does not have. */
    List<String> lacking() {
        return lacking;
    }

    List<String> doubled() {
        return doubled;
    }

    /** Empty if no column holds the field. */
    public String name(String field) {
        return places.containsKey(field) ? header.names().get(places.get(field)) : "";
    }

    /** The currencies that the header of a column of amounts names. */
    public List<String> currencies(String field) {
        return currencies.computeIfAbsent(field, key -> Currencies.in(name(key)));
    }

    /** The places of the named columns that nothing reads. */
    public List<Integer> ignored() {
        Set<Integer> read = Set.copyOf(places.values());
        return IntStream.range(0, header.names().size())
                .filter(place ->
                        !header.names().get(place).isEmpty() && !read.contains(place) && !filters.containsKey(place))
                .boxed()
                .toList();
    }
}
