package io.tallyport.mybatis;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.ibatis.annotations.Delete;
import org.apache.ibatis.annotations.Insert;
import org.apache.ibatis.annotations.Select;
import org.apache.ibatis.annotations.Update;
import org.junit.jupiter.api.Test;
import org.springframework.core.annotation.AnnotationUtils;

/** A table that is named without its schema would be the host's table of that name. */
class SchemaPrefixTest {
    /** What may follow such a word: a prefixed table, a function, a subquery, the one {@code with} query, or the rest of a keyword. */
    private static final Pattern BARE_TABLE = Pattern.compile(
            "(?<![.\\w])(from|join|into|update)\\s++(?!\\$\\{schema}|\\(|\\w+\\(|moved\\b|set\\b|lateral\\b)");

    @Test
    void everyTableHasItsSchema() {
        List<String> statements = new ArrayList<>();
        for (Class<?> mapper : Mappers.ALL) {
            for (Method method : mapper.getDeclaredMethods()) {
                Stream.of(Select.class, Insert.class, Update.class, Delete.class)
                        .map(method::getAnnotation)
                        .filter(Objects::nonNull)
                        .forEach(sql -> statements.add(String.join(" ", (String[]) AnnotationUtils.getValue(sql))));
            }
        }

        assertThat(statements).hasSizeGreaterThan(50).noneMatch(BARE_TABLE.asPredicate());
        assertThat("select * from accounts").containsPattern(BARE_TABLE);
    }
}
