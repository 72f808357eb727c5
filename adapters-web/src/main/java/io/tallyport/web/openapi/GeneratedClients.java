package io.tallyport.web.openapi;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonValue;
import io.swagger.v3.oas.models.Components;
import io.swagger.v3.oas.models.media.ArraySchema;
import io.swagger.v3.oas.models.media.BooleanSchema;
import io.swagger.v3.oas.models.media.Content;
import io.swagger.v3.oas.models.media.IntegerSchema;
import io.swagger.v3.oas.models.media.MediaType;
import io.swagger.v3.oas.models.media.Schema;
import io.swagger.v3.oas.models.media.StringSchema;
import io.tallyport.application.event.EventTypes;
import io.tallyport.web.http.Reports;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Stream;

/** What the document must say so that a client generated from it can read every answer, of this release and of later ones. */
final class GeneratedClients {
    private GeneratedClients() {}

    static void serve(Components components) {
        Function<String, Schema<?>> schemas =
                name -> requireNonNull(components.getSchemas().get(name));
        // A generator gives an operation one type of answer, so that type also has the fields of its other answer.
        schemas.apply("Import")
                .getProperties()
                .forEach(schemas.apply("ImportPreview").getProperties()::putIfAbsent);
        Schema<?> upload = schemas.apply("BankUpload");
        upload.addProperty(
                "statements",
                new ArraySchema()
                        .items(new Schema<>().$ref("StatementPreview"))
                        .description("Only with dryRun: each statement as it was understood"));
        for (String result : List.of("Transfer", "Hold", "Order")) {
            dryRunFields(result).forEach(schemas.apply(result).getProperties()::putIfAbsent);
        }
        Stream.of("Problem.code", "OrderLine.code", "Finding.kind", "Hold.status", "Approval.status")
                .map(name -> name.split("\\.", 2))
                .forEach(name -> {
                    Schema<?> property = requireNonNull(
                            schemas.apply(name[0]).getProperties().get(name[1]));
                    open(property, property.getEnum());
                });
        open(
                requireNonNull(schemas.apply("Event").getProperties().get("type")),
                List.copyOf(new TreeSet<>(EventTypes.BUILT_IN)));
    }

    /** A body that is CSV, as a string, or a file of one of these types. */
    static Content files(List<String> binaryTypes) {
        Content files = new CsvFirst().addMediaType(Reports.CSV, new MediaType().schema(new StringSchema()));
        binaryTypes.forEach(
                type -> files.addMediaType(type, new MediaType().schema(new StringSchema().format("binary"))));
        return files;
    }

    /**
     * Generators take a body's first type for the only one, and for a binary one Java's native generator sends the file's name. The
     * document's maps are written in order of key, unless they are sorted already.
     */
    private static final class CsvFirst extends Content {
        private static final long serialVersionUID = 1L;

        @JsonValue
        @SuppressWarnings("UnusedMethod") // Jackson calls it.
        SortedMap<String, MediaType> sorted() {
            SortedMap<String, MediaType> types =
                    new TreeMap<>(Comparator.comparing(type -> type.equals(Reports.CSV) ? "" : type));
            types.putAll(this);
            return types;
        }
    }

    /** The answer to a dry run whose real answer would be {@code result}. */
    static Map<String, Schema<?>> dryRunFields(String result) {
        Map<String, Schema<?>> fields = new LinkedHashMap<>();
        fields.put(
                "status",
                new IntegerSchema()
                        .description(
                                "Only with dryRun: 201 if it would be done, 202 if it would wait for approval, or 422"));
        fields.put(
                result.toLowerCase(Locale.ROOT),
                new Schema<>().$ref(result).description("Only with dryRun: what it would be answered"));
        fields.put("problem", new Schema<>().$ref("Problem").description("Only with dryRun: why it would be refused"));
        fields.put(
                "replayed",
                new BooleanSchema().description("Only with dryRun: true if its key has been answered before"));
        return fields;
    }

    /** Lists today's values without closing the list, since a client fails on a value that its enum lacks. */
    private static void open(Schema<?> property, List<?> known) {
        property.addExtension("x-extensible-enum", known);
        property.setEnum(null);
    }
}
