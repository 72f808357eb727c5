package io.tallyport.web.http;

import io.tallyport.domain.input.Metadata;
import java.util.Map;
import tools.jackson.core.JsonParser;
import tools.jackson.databind.BeanDescription;
import tools.jackson.databind.DeserializationConfig;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.deser.ValueDeserializerModifier;
import tools.jackson.databind.deser.std.DelegatingDeserializer;
import tools.jackson.databind.type.MapType;

/** Every map of strings in a request is metadata. Each is put back into text once it is read, so a batch never holds them all. */
final class CompactMetadata extends ValueDeserializerModifier {
    private static final long serialVersionUID = 1L;

    @Override
    public ValueDeserializer<?> modifyMapDeserializer(
            DeserializationConfig config, MapType type, BeanDescription.Supplier bean, ValueDeserializer<?> plain) {
        return type.getContentType().hasRawClass(String.class) ? new Compacting(plain) : plain;
    }

    private static final class Compacting extends DelegatingDeserializer {
        Compacting(ValueDeserializer<?> plain) {
            super(plain);
        }

        @Override
        protected ValueDeserializer<?> newDelegatingInstance(ValueDeserializer<?> plain) {
            return new Compacting(plain);
        }

        @Override
        @SuppressWarnings("unchecked") // Only maps of strings are wrapped.
        public Object deserialize(JsonParser parser, DeserializationContext context) {
            return new Metadata((Map<String, String>) super.deserialize(parser, context)).values();
        }
    }
}
