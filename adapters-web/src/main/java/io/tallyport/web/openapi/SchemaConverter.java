package io.tallyport.web.openapi;

import com.fasterxml.jackson.databind.JavaType;
import io.swagger.v3.core.converter.AnnotatedType;
import io.swagger.v3.core.converter.ModelConverter;
import io.swagger.v3.core.converter.ModelConverterContext;
import io.swagger.v3.core.util.AnnotationsUtils;
import io.swagger.v3.oas.models.media.ObjectSchema;
import io.swagger.v3.oas.models.media.Schema;
import io.swagger.v3.oas.models.media.StringSchema;
import io.tallyport.domain.input.Coded;
import io.tallyport.domain.money.Amount;
import io.tallyport.domain.money.Money;
import io.tallyport.web.http.FreeObject;
import io.tallyport.web.http.Listing;
import io.tallyport.web.http.Problem;
import io.tallyport.web.http.RequiredFields;
import io.tallyport.web.http.Scalars;
import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Shows the domain's small types as strings, names schemas plainly, and marks what is required. */
@Component
class SchemaConverter implements ModelConverter {
    @Override
    public @Nullable Schema<?> resolve(
            AnnotatedType annotated, ModelConverterContext context, Iterator<ModelConverter> chain) {
        JavaType type = io.swagger.v3.core.util.Json.mapper().constructType(annotated.getType());
        Class<?> raw = type.getRawClass();
        Schema<?> scalar = scalar(raw);
        if (scalar != null) {
            io.swagger.v3.oas.annotations.media.Schema notes =
                    AnnotationsUtils.getSchemaAnnotation(annotated.getCtxAnnotations());
            return notes == null ? scalar : scalar.description(notes.description());
        }
        if (raw == FreeObject.class) {
            return new ObjectSchema().additionalProperties(true).description("The body of a transfer request");
        }
        if (raw == Problem.class) {
            return new Schema<>().$ref("Problem");
        }

        if (raw == Listing.class) {
            annotated.setName(plainName(type.containedType(0).getRawClass()) + "Page");
        } else if (raw.getSimpleName().endsWith("Body")) {
            annotated.setName(plainName(raw));
        }
        Schema<?> resolved = chain.hasNext() ? chain.next().resolve(annotated, context, chain) : null;
        if (resolved != null && RequiredFields.isBody(raw)) {
            Schema<?> model = resolved.get$ref() == null
                    ? resolved
                    : context.getDefinedModels().get(resolved.get$ref().replaceFirst(".*/", ""));
            if (model != null) {
                model.setRequired(RequiredFields.of(raw));
                model.setTypes(Set.of("object"));
                if (model.getProperties() != null) {
                    model.getProperties().forEach((name, property) -> {
                        if (takesNull(raw, name, property)) {
                            property.addType("null");
                        }
                        if (name.equals("labels") && raw.getSimpleName().endsWith("Patch")) {
                            Schema<?> erasable = new StringSchema();
                            erasable.setTypes(new LinkedHashSet<>(List.of("string", "null")));
                            property.setAdditionalProperties(erasable);
                        }
                    });
                }
            }
        }
        return resolved;
    }

    private static String plainName(Class<?> body) {
        return body.getSimpleName().replaceFirst("Body$", "");
    }

    static @Nullable Schema<?> scalar(Class<?> type) {
        if (type.isEnum() && Coded.class.isAssignableFrom(type)) {
            return new StringSchema()
                    ._enum(Arrays.stream(type.getEnumConstants())
                            .map(constant -> ((Coded) constant).code())
                            .toList());
        }
        return Scalars.ALL.stream()
                .filter(known -> known.type() == (type == Money.class ? Amount.class : type))
                .findFirst()
                .map(known -> new StringSchema().format(known.format()).example(known.example()))
                .orElse(null);
    }

    /** A generated client fills a list or map that cannot be null with an empty one, which is not the same as absent. */
    private static boolean takesNull(Class<?> body, String name, Schema<?> property) {
        boolean collection = property.getItems() != null || property.getAdditionalProperties() != null;
        return body.getSimpleName().endsWith("Patch")
                ? !name.equals("status") && property.get$ref() == null
                : !RequiredFields.of(body).contains(name) && (collection || body == Listing.class);
    }
}
