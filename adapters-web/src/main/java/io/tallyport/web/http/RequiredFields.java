package io.tallyport.web.http;

import com.fasterxml.jackson.annotation.JsonProperty;
import io.tallyport.domain.input.Rejection;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ReflectionUtils;

/** A field of a body is required unless it is {@link Nullable}, in requests as in the OpenAPI document. */
public final class RequiredFields {
    private record Member(String name, Field field, boolean required) {}

    private static final ClassValue<List<Member>> MEMBERS = new ClassValue<>() {
        @Override
        protected List<Member> computeValue(Class<?> type) {
            List<Member> members = new ArrayList<>();
            if (isBody(type)) {
                ReflectionUtils.doWithFields(
                        type,
                        field -> {
                            ReflectionUtils.makeAccessible(field);
                            members.add(new Member(
                                    field.getName(),
                                    field,
                                    !field.getAnnotatedType().isAnnotationPresent(Nullable.class)));
                        },
                        field -> type.isRecord()
                                ? !Modifier.isStatic(field.getModifiers())
                                : field.isAnnotationPresent(JsonProperty.class));
            }
            return members;
        }
    };

    private RequiredFields() {}

    public static boolean isBody(Class<?> type) {
        return type.getName().startsWith("io.tallyport.web.");
    }

    public static List<String> of(Class<?> type) {
        return MEMBERS.get(type).stream()
                .filter(Member::required)
                .map(Member::name)
                .toList();
    }

    static void check(Object body) {
        for (Member member : MEMBERS.get(body.getClass())) {
            Object value = ReflectionUtils.getField(member.field(), body);
            if (value == null && member.required()) {
                throw Rejection.invalid(member.name(), "is required");
            }
            if (value instanceof List<?> list) {
                checkElements(member.name(), list);
            } else if (value != null) {
                checkWithin(member.name(), value);
            }
        }
    }

    private static void checkElements(String name, List<?> list) {
        for (int i = 0; i < list.size(); i++) {
            if (list.get(i) == null) {
                throw Rejection.invalid(name + "[" + i + "]", "must not be null");
            }
            checkWithin(name + "[" + i + "]", list.get(i));
        }
    }

    private static void checkWithin(String name, Object part) {
        try {
            check(part);
        } catch (Rejection rejection) {
            throw rejection.within(name);
        }
    }
}
