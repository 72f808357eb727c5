package io.tallyport.web.http;

import io.tallyport.domain.input.Rejection;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ReflectionUtils;

/** A component of a body's record is required unless it is {@link Nullable}, in requests as in the OpenAPI document. */
public final class RequiredFields {
    private record Member(String name, Method accessor, boolean required) {}

    private static final ClassValue<List<Member>> MEMBERS = new ClassValue<>() {
        @Override
        protected List<Member> computeValue(Class<?> type) {
            if (!type.isRecord() || !isBody(type)) {
                return List.of();
            }
            return Arrays.stream(type.getRecordComponents())
                    .map(component -> {
                        Method accessor = component.getAccessor();
                        accessor.setAccessible(true);
                        return new Member(
                                component.getName(),
                                accessor,
                                !component.getAnnotatedType().isAnnotationPresent(Nullable.class));
                    })
                    .toList();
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
            Object value = ReflectionUtils.invokeMethod(member.accessor(), body);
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
