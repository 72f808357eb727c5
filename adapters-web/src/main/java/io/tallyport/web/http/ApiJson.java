package io.tallyport.web.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.tallyport.domain.input.Coded;
import io.tallyport.domain.input.Rejection;
import io.tallyport.domain.input.Times;
import io.tallyport.domain.money.Amount;
import io.tallyport.domain.money.Money;
import io.tallyport.domain.transfer.Transfer;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.Collection;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.StreamReadConstraints;
import tools.jackson.core.StreamReadFeature;
import tools.jackson.core.TokenStreamContext;
import tools.jackson.core.TokenStreamLocation;
import tools.jackson.core.exc.InputCoercionException;
import tools.jackson.core.exc.StreamConstraintsException;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.MapperFeature;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.ValueSerializer;
import tools.jackson.databind.exc.MismatchedInputException;
import tools.jackson.databind.exc.UnrecognizedPropertyException;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.module.SimpleModule;

/** The API's JSON: amounts are read exactly, and nothing that is unknown, doubled or of the wrong type gets in. */
public final class ApiJson {
    public static final int MAX_DEPTH = 16;
    public static final JsonMapper MAPPER = mapper();

    private static final int MAX_UNSURVEYED_BYTES = 2048;
    /** No metadata with more members than this fits in its limit. */
    private static final int MAX_MEMBERS = 2048;

    private ApiJson() {}

    private static JsonMapper mapper() {
        SimpleModule types = new SimpleModule();
        Scalars.ALL.forEach(scalar -> addScalar(types, scalar));
        types.addDeserializer(Amount.class, reader(parser -> new Amount(decimal(parser))));
        types.addDeserializer(BigDecimal.class, reader(ApiJson::decimal));
        types.addDeserializer(FreeObject.class, reader(FreeObject::read));
        types.addDeserializer(String.class, reader(ApiJson::text));
        types.addSerializer(BigDecimal.class, writer(BigDecimal::toPlainString));
        types.addSerializer(Instant.class, writer(Times::text));
        types.addSerializer(Money.class, writer(Money::toString));
        types.addSerializer(Coded.class, writer(Coded::code));
        types.setDeserializerModifier(new CompactMetadata());
        JsonFactory factory = JsonFactory.builder()
                .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
                .disable(tools.jackson.core.StreamWriteFeature.AUTO_CLOSE_TARGET)
                .streamReadConstraints(StreamReadConstraints.builder()
                        .maxNestingDepth(MAX_DEPTH)
                        .build())
                .build();
        return JsonMapper.builder(factory)
                .addModule(types)
                .enable(
                        DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES,
                        DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
                .disable(DeserializationFeature.ACCEPT_FLOAT_AS_INT)
                .disable(MapperFeature.ALLOW_COERCION_OF_SCALARS, MapperFeature.SORT_PROPERTIES_ALPHABETICALLY)
                .changeDefaultPropertyInclusion(inclusion -> inclusion.withValueInclusion(JsonInclude.Include.NON_NULL))
                .build();
    }

    private static <T> void addScalar(SimpleModule types, Scalars.Scalar<T> scalar) {
        types.addDeserializer(scalar.type(), reader(parser -> scalar.parser().apply(text(parser))));
        types.addSerializer(
                scalar.type(), writer(value -> value instanceof Coded coded ? coded.code() : value.toString()));
    }

    private static String text(JsonParser parser) {
        if (parser.currentToken() != JsonToken.VALUE_STRING) {
            throw Rejection.invalid("value", "must be a string");
        }
        return parser.getString();
    }

    private static BigDecimal decimal(JsonParser parser) {
        return parser.currentToken().isNumeric()
                ? Amount.bounded("amount", parser.getDecimalValue())
                : Amount.decimal("amount", text(parser));
    }

    private static <T> ValueDeserializer<T> reader(Function<JsonParser, T> read) {
        return new ValueDeserializer<>() {
            @Override
            public T deserialize(JsonParser parser, DeserializationContext context) {
                return read.apply(parser);
            }
        };
    }

    private static <T> ValueSerializer<T> writer(Function<T, String> text) {
        return new ValueSerializer<>() {
            @Override
            public void serialize(T value, JsonGenerator out, SerializationContext context) {
                out.writeString(text.apply(value));
            }
        };
    }

    public static void write(HttpServletResponse response, int status, String type, Object body) throws IOException {
        try (Spool json = Spool.forAnswer()) {
            MAPPER.writeValue(json, body);
            json.send(response, status, type);
        }
    }

    /** Reads a request body, or rejects it naming the field. */
    public static <T> T read(byte[] body, Class<T> type) {
        try {
            if (body.length > MAX_UNSURVEYED_BYTES) {
                survey(body);
            }
            T value = MAPPER.readValue(body, type);
            if (value == null) {
                throw Rejection.invalid("body", "must be a JSON object");
            }
            RequiredFields.check(value);
            return value;
        } catch (JacksonException e) {
            survey(body);
            throw explain(e);
        }
    }

    /** Finds what is too large in one pass that builds nothing, since 4 MiB of tiny objects would fill the heap. */
    private static void survey(byte[] body) {
        try (JsonParser parser = MAPPER.createParser(body)) {
            for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
                TokenStreamContext place = parser.streamReadContext();
                if (place.getEntryCount() > (place.inArray() ? Transfer.MAX_LEGS : MAX_MEMBERS)) {
                    String field =
                            place.getParent() == null ? null : place.getParent().currentName();
                    throw Rejection.tooLarge(
                            printable(requireNonNullElse(field, "body")),
                            place.inArray() ? "must be at most " + Transfer.MAX_LEGS : "must be at most 8 KiB as JSON");
                }
            }
        } catch (JacksonException e) {
            if (e instanceof StreamConstraintsException
                    && String.valueOf(e.getOriginalMessage()).contains("nesting depth")) {
                throw Rejection.tooLarge("body", "must be nested at most " + MAX_DEPTH + " deep");
            }
        }
    }

    private static Rejection explain(JacksonException e) {
        StringBuilder path = new StringBuilder();
        for (JacksonException.Reference step : e.getPath()) {
            path.append(
                    step.getPropertyName() == null
                            ? "[" + step.getIndex() + "]"
                            : (path.isEmpty() ? "" : ".") + printable(step.getPropertyName()));
        }
        String field = path.isEmpty() ? "body" : path.toString();
        if (e.getCause() instanceof Rejection rejection) {
            return rejection.at(field);
        }
        if (e instanceof UnrecognizedPropertyException unknown) {
            return Rejection.invalid(
                    field,
                    "is not a field here. The fields are: "
                            + unknown.getKnownPropertyIds().stream()
                                    .map(String::valueOf)
                                    .sorted()
                                    .collect(Collectors.joining(", ")));
        }
        if (e instanceof MismatchedInputException mismatch) {
            return Rejection.invalid(field, "must be " + describe(mismatch.getTargetType()));
        }
        Matcher duplicate = Pattern.compile("Duplicate .*?\"(.*)\"").matcher(String.valueOf(e.getOriginalMessage()));
        if (duplicate.find()) {
            return Rejection.invalid(printable(duplicate.group(1)), "is given twice");
        }
        if (e instanceof InputCoercionException
                || e instanceof StreamConstraintsException
                || e.getCause() instanceof NumberFormatException) {
            return Rejection.invalid(field, "is out of range");
        }
        TokenStreamLocation where = e.getLocation();
        return Rejection.invalid(
                "body",
                "is not valid JSON"
                        + (where == null ? "" : " at line " + where.getLineNr() + ", column " + where.getColumnNr()));
    }

    private static String printable(String name) {
        return new String(name.substring(0, Math.min(100, name.length())).getBytes(UTF_8), UTF_8);
    }

    private static String describe(@Nullable Class<?> type) {
        if (type == Boolean.class) {
            return "true or false";
        }
        if (type == Long.class || type == Integer.class) {
            return "a whole number";
        }
        return type != null && Collection.class.isAssignableFrom(type) ? "an array" : "one JSON object";
    }
}
