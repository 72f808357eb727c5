package io.tallyport.web.http;

import io.tallyport.domain.Internal;
import io.tallyport.domain.input.Rejection;
import io.tallyport.domain.template.StoredBody;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;

/** A part of a body that is kept as it is written: the transfer of a template or a schedule. Its numbers are exact. */
@Internal
public record FreeObject(Map<String, Object> members) {
    /** A value takes two bytes at least, so this stops nothing that could be stored. */
    private static final int MAX_VALUES = StoredBody.MAX_BYTES / 2;

    static FreeObject read(JsonParser parser) {
        if (parser.currentToken() != JsonToken.START_OBJECT) {
            throw Rejection.invalid("value", "must be one JSON object");
        }
        return new FreeObject(new Reading(parser).object());
    }

    private static final class Reading {
        private final JsonParser parser;
        private int values;

        Reading(JsonParser parser) {
            this.parser = parser;
        }

        Map<String, Object> object() {
            Map<String, Object> members = new TreeMap<>();
            for (String name = parser.nextName(); name != null; name = parser.nextName()) {
                if (parser.nextToken() != JsonToken.VALUE_NULL) {
                    members.put(name, value());
                }
            }
            return members;
        }

        private Object value() {
            if (++values > MAX_VALUES) {
                throw Rejection.tooLarge("value", "must be at most 32 KiB as JSON");
            }
            return switch (parser.currentToken()) {
                case START_OBJECT -> object();
                case START_ARRAY -> list();
                case VALUE_STRING -> parser.getString();
                case VALUE_TRUE, VALUE_FALSE -> parser.getBooleanValue();
                case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT -> parser.getDecimalValue();
                default -> throw Rejection.invalid("value", "must not have null in a list");
            };
        }

        private List<Object> list() {
            List<Object> elements = new ArrayList<>();
            while (parser.nextToken() != JsonToken.END_ARRAY) {
                elements.add(value());
            }
            return elements;
        }
    }
}
