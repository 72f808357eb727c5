package io.tallyport.mybatis.support;

import io.tallyport.domain.Internal;
import java.math.BigDecimal;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** One number about one account or other record. */
@Internal
public record Figure(String account, BigDecimal value) {
    public static Figure read(Row row) throws SQLException {
        return new Figure(row.text("account"), row.decimal("figure"));
    }

    public static Map<String, BigDecimal> byAccount(List<Figure> figures) {
        return figures.stream().collect(Collectors.toMap(Figure::account, Figure::value));
    }

    public static Map<String, Long> counts(List<Figure> figures) {
        return figures.stream()
                .collect(Collectors.toMap(
                        Figure::account, figure -> figure.value().longValueExact(), Long::sum));
    }
}
