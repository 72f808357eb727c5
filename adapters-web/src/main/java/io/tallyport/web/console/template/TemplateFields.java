package io.tallyport.web.console.template;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.tallyport.domain.input.Json;
import io.tallyport.domain.input.Rejection;
import io.tallyport.domain.template.StoredBody;
import io.tallyport.web.console.Form;
import io.tallyport.web.console.Format;
import io.tallyport.web.http.ApiJson;
import io.tallyport.web.http.Fields;
import io.tallyport.web.http.FreeObject;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;

/** A template's body as a form has it: a payment with one fee in plain fields, and anything else as JSON. */
final class TemplateFields {
    static final String JSON = "json";

    private static final List<String> PLAIN = List.of("from", "to", "amount", "description", "effectiveAt");

    private TemplateFields() {}

    static Map<String, Object> read(Form form) {
        if (form.values().containsKey(JSON)) {
            return StoredBody.of(form.required(JSON, "The template", TemplateFields::parse));
        }
        Map<String, Object> body = new TreeMap<>();
        PLAIN.stream()
                .filter(name -> form.text(name) != null)
                .forEach(name -> body.put(name, requireNonNull(form.text(name))));
        if (Stream.of("feeTo", "percent", "plus").anyMatch(name -> form.text(name) != null)) {
            body.put(
                    "split",
                    List.of(
                            Json.object("to", body.remove("to"), "weight", "1"),
                            Json.object(
                                    "to",
                                    form.required("feeTo", "The account for the fee", text -> text),
                                    "percent",
                                    requireNonNullElse(form.text("percent"), "0"),
                                    "plus",
                                    form.text("plus"))));
        }
        return body;
    }

    private static Map<String, Object> parse(String json) {
        try {
            return Fields.required(JSON, ApiJson.MAPPER.readValue(json, FreeObject.class))
                    .members();
        } catch (JacksonException e) {
            throw Rejection.invalid(
                    JSON,
                    "must be one JSON object"
                            + (e.getLocation() == null
                                    ? ""
                                    : ". Look at line " + e.getLocation().getLineNr()));
        }
    }

    /** Plain fields, if they would say just the same. */
    static Map<String, String> of(Map<String, Object> body, Format format) {
        Map<String, String> fields = new HashMap<>();
        BiConsumer<String, @Nullable Object> put =
                (name, value) -> fields.compute(name, (key, old) -> value instanceof String text ? text : old);
        PLAIN.forEach(name -> put.accept(name, body.get(name)));
        List<Map<String, Object>> shares = Json.child(body, "split", List.of());
        if (shares.size() == 2) {
            put.accept("to", shares.get(0).get("to"));
            put.accept("feeTo", shares.get(1).get("to"));
            Stream.of("percent", "plus")
                    .forEach(name -> put.accept(name, shares.get(1).get(name)));
        }
        return read(new Form(fields, ZoneOffset.UTC)).equals(body) ? fields : Map.of(JSON, format.json(body));
    }
}
