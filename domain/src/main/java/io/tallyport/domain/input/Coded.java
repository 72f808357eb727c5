package io.tallyport.domain.input;

import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Collectors;

/** An enum whose constants are written in lower case in the API, in events and in the database. */
public interface Coded {
    String name();

    default String code() {
        return name().toLowerCase(Locale.ROOT);
    }

    static <E extends Enum<E> & Coded> E parse(Class<E> type, String field, String code) {
        E[] constants = type.getEnumConstants();
        for (E constant : constants) {
            if (constant.code().equals(code)) {
                return constant;
            }
        }
        throw Rejection.invalid(
                field,
                "must be one of "
                        + Arrays.stream(constants)
                                .map(constant -> constant.code())
                                .collect(Collectors.joining(", ")));
    }
}
