package io.tallyport.mybatis.bank;

import io.tallyport.application.bank.Mirror;
import io.tallyport.domain.bank.Pairing;
import io.tallyport.mybatis.support.Columns;
import io.tallyport.mybatis.support.Row;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/** What the mappers of reconciliation share. */
final class BankSql {
    static final String OF_ACCOUNT = " where ledger_id = #{of.ledger} and account_id = #{of.account}";
    static final String UNMATCHED = "(match_number is null or complete_at > #{range.asOf})";
    static final String SUMS = "select count(*) as count, coalesce(sum(amount), 0) as sum, count(*) filter (where "
            + UNMATCHED + ") as unmatched, coalesce(sum(amount) filter (where " + UNMATCHED
            + "), 0) as unmatched_sum, coalesce(max(number), 0) as last";

    private BankSql() {}

    static <T> Columns<T> columns(Mirror of, List<T> rows) {
        return new Columns<>(of.ledger(), rows).with("account", of.account());
    }

    static <T> Columns<T> paired(
            Mirror of, List<T> rows, ToLongFunction<T> number, Columns.Column<T, Pairing> pairing) {
        Function<T, Optional<Pairing>> place = row -> Optional.ofNullable(pairing.of(row));
        return columns(of, rows)
                .number("number", number)
                .numberOrNull(
                        "match", row -> place.apply(row).map(Pairing::match).orElse(null))
                .text("guess", row -> place.apply(row).filter(Pairing::guess).isPresent())
                .number("gap", row -> place.apply(row).map(Pairing::gap).orElse(0))
                .text(
                        "complete",
                        row -> place.apply(row).map(Pairing::completeAt).orElse(null));
    }

    static @Nullable Pairing pairing(Row row) throws SQLException {
        return Pairing.stored(
                row.numberOrNull("match_number"),
                row.results().getBoolean("guess"),
                row.timeOrNull("complete_at"),
                row.results().getInt("gap"));
    }
}
