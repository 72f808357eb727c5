package io.tallyport.files.imports;

import static java.util.Objects.requireNonNullElse;

import io.tallyport.application.imports.FileIdentity;
import io.tallyport.application.imports.RowKeys;
import io.tallyport.domain.input.Json;
import io.tallyport.domain.input.Rejection;
import io.tallyport.domain.money.Amount;
import io.tallyport.files.columns.FieldNames;
import io.tallyport.files.columns.Lines;
import io.tallyport.files.input.Remarks;
import io.tallyport.files.table.Table;
import io.tallyport.files.value.WrittenAmount;
import io.tallyport.files.value.WrittenDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The keys that format 1 gave the keyless rows of a CSV file. They came from the rows as it understood them, and it kept
 * nothing else of a file. So to tell whether it has imported one, the file is read its way again. None of this may change.
 */
final class Format1Keys implements FileIdentity.Format1 {
    private static final int PROBED_ROWS = 1000;
    private static final Map<String, String> FIELDS = Stream.of(
                    "from",
                    "fromaccount:from",
                    "to",
                    "toaccount:to",
                    "amount",
                    "key",
                    "idempotencykey:key",
                    "date",
                    "effectiveat:date",
                    "effectivedate:date",
                    "description",
                    "memo:description")
            .collect(Collectors.toMap(pair -> pair.replaceFirst(":.*", ""), pair -> pair.replaceFirst(".*:", "")));

    /** One way that the options could have had the file read. */
    private static final class Way {
        final char decimalMark;
        final boolean dayFirst;
        RowKeys.@Nullable Digest digest = new RowKeys.Digest();

        Way(char decimalMark, boolean dayFirst) {
            this.decimalMark = decimalMark;
            this.dayFirst = dayFirst;
        }
    }

    private final ImportReader reading;

    private final Table table;
    private final Table.Header header;

    private Format1Keys(ImportReader reading, Table.Header header) {
        this.reading = reading;
        this.table = reading.table;
        this.header = header;
    }

    /** Empty for a file that format 1 could not read. */
    static Optional<FileIdentity.Format1> of(ImportReader reading) {
        return reading.table.headers().stream()
                .filter(header -> header.separator() != Table.NO_SEPARATOR
                        && header.names().stream()
                                .map(Format1Keys::field)
                                .toList()
                                .containsAll(List.of("from", "to", "amount")))
                .findFirst()
                .map(header -> new Format1Keys(reading, header));
    }

    private static String field(String name) {
        return name.regionMatches(true, 0, FieldNames.METADATA, 0, FieldNames.METADATA.length())
                        && name.length() > FieldNames.METADATA.length()
                ? FieldNames.METADATA + name.substring(FieldNames.METADATA.length())
                : FIELDS.getOrDefault(FieldNames.plain(name), "");
    }

    @Override
    public long rows() {
        AtomicLong count = new AtomicLong(header.equals(reading.columns.header) ? reading.lineCount : 0);
        if (!header.equals(reading.columns.header)) {
            forEachRow(row -> count.incrementAndGet());
        }
        return count.get();
    }

    @Override
    public boolean isReadPlainly() {
        return reading.columns.mapping.isPlain()
                && !"ymd".equals(reading.conventions.format().get("dateOrder"));
    }

    private boolean isToday(Way way) {
        return way.decimalMark == requireNonNullElse(reading.conventions.decimalMark(), '.')
                && way.dayFirst == !Boolean.FALSE.equals(reading.conventions.dayFirst());
    }

    @Override
    public List<FileIdentity.Way> ways() {
        List<Way> ways = List.of(new Way('.', true), new Way('.', false), new Way(',', true), new Way(',', false));
        List<Long> keyless = new ArrayList<>();
        AtomicLong place = new AtomicLong();
        forEachRow(row -> {
            place.incrementAndGet();
            if (!row.containsKey("key") && keyless.size() < PROBED_ROWS) {
                keyless.add(place.get());
            }
            for (Way way : ways) {
                try {
                    if (way.digest != null) {
                        way.digest.add(content(row, way));
                    }
                } catch (Rejection notThisWay) {
                    way.digest = null;
                }
            }
        });
        return ways.stream()
                .flatMap(way -> Stream.ofNullable(way.digest)
                        .map(RowKeys.Digest::prefix)
                        .map(prefix -> new FileIdentity.Way(
                                prefix,
                                keyless.stream()
                                        .map(at -> RowKeys.at(prefix, at))
                                        .toList(),
                                isToday(way))))
                .toList();
    }

    private void forEachRow(Consumer<Map<String, String>> rows) {
        List<String> fields = header.names().stream().map(Format1Keys::field).toList();
        table.read(header, Remarks.unheard(), (number, cells) -> {
            List<String> texts = Lines.texts(cells);
            if (Lines.hasData(texts, header)) {
                Map<String, String> row = new HashMap<>();
                IntStream.range(0, Math.min(fields.size(), texts.size()))
                        .filter(i -> !texts.get(i).isEmpty())
                        .forEach(i -> row.put(fields.get(i), texts.get(i)));
                rows.accept(row);
            }
            return true;
        });
    }

    private static String content(Map<String, String> row, Way way) {
        LocalDateTime written = null;
        if (row.containsKey("date")) {
            WrittenDate date = WrittenDate.of(row.get("date"));
            LocalDateTime local = date.local(way.dayFirst);
            written = date.offset() == null
                    ? local
                    : LocalDateTime.ofInstant(local.toInstant(date.offset()), ZoneOffset.UTC);
        }
        Map<String, String> labels = new HashMap<>();
        row.forEach((field, text) -> {
            if (field.startsWith(FieldNames.METADATA)) {
                labels.put(field.substring(FieldNames.METADATA.length()), text);
            }
        });
        return Json.canonical(Json.object(
                "from",
                row.get("from"),
                "to",
                row.get("to"),
                "amount",
                new Amount(WrittenAmount.of(row.getOrDefault("amount", "")).value(way.decimalMark)),
                "key",
                row.get("key"),
                "date",
                written,
                "description",
                row.get("description"),
                "metadata",
                labels.isEmpty() ? null : labels));
    }
}
